using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>
/// Says that a worker's membership of the cluster has ended. Whichever side ends it sends this, so that the other need
/// not wait for missed heartbeats. A worker that was suspended reads it when it resumes.
/// </summary>
/// <param name="Uid">
/// Akka's number for the worker's actor system, which tells it from a later one at the same address.
/// </param>
/// <param name="LostContact">False if the worker left because its user stopped it.</param>
[MessagePackObject]
internal sealed record MembershipEnded([property: Key(0)] int Uid, [property: Key(1)] bool LostContact) : ClusterMessage
{
    public override bool IsValid() => true;
}
