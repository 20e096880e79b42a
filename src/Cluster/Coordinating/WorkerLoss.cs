namespace Earshot.Cluster.Coordinating;

/// <summary>Why and when a worker was lost.</summary>
/// <param name="Cause">Completes the sentence "Lost the worker, which ...".</param>
/// <param name="Noticed">When the coordinator gave the worker up, in <see cref="Radio.Clocks.AwakeTime"/>.</param>
/// <param name="SilentFor">How long before that the worker was last heard from.</param>
internal sealed record WorkerLoss(string Cause, TimeSpan Noticed, TimeSpan SilentFor);
