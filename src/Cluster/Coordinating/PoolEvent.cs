using Akka.Cluster;

namespace Earshot.Cluster.Coordinating;

/// <summary>What the <see cref="WorkerPool"/> tells its subscriber about a region, in the order it happened.</summary>
internal abstract record PoolEvent(int Region);

/// <summary>The region has a new worker. Commands sent from now on reach it after those that set it up.</summary>
internal sealed record RegionAssigned(int Region) : PoolEvent(Region);

/// <summary>The region's worker is gone, and no more of its reports will come.</summary>
internal sealed record RegionLost(int Region, UniqueAddress Worker) : PoolEvent(Region);

/// <param name="Reports">Encoded <see cref="Wire.TaskReport"/> records, each of which is passed on only once.</param>
internal sealed record TaskReportsArrived(int Region, UniqueAddress Worker, ReadOnlyMemory<byte> Reports)
    : PoolEvent(Region);
