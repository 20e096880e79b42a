using System.Collections.Immutable;

namespace Earshot.Cluster.Coordinating;

/// <summary>A snapshot of the <see cref="WorkerPool"/>.</summary>
/// <param name="ReadyWorkers">How many workers have a region and have acknowledged every command.</param>
/// <param name="Assignments">Every assignment so far, oldest first, including those that have ended.</param>
internal sealed record PoolStatus(int ReadyWorkers, ImmutableArray<RegionAssignment> Assignments);
