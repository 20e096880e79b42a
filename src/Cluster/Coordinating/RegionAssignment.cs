namespace Earshot.Cluster.Coordinating;

/// <summary>The period for which one worker runs one region.</summary>
/// <param name="Began">When the worker took the region, in <see cref="Radio.Clocks.AwakeTime"/>.</param>
/// <param name="Loss">Why the period ended, or null while the worker still has the region.</param>
internal sealed record RegionAssignment(int Region, WorkerInfo Worker, TimeSpan Began, WorkerLoss? Loss = null);
