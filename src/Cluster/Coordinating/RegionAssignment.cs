namespace Earshot.Cluster.Coordinating;

/// <summary>One worker's time in charge of one region.</summary>
/// <param name="Began">In the process's <see cref="Radio.Clocks.AwakeTime"/>.</param>
/// <param name="Loss">Null while the worker has the region.</param>
internal sealed record RegionAssignment(int Region, WorkerInfo Worker, TimeSpan Began, WorkerLoss? Loss = null);
