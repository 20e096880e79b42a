using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>
/// Tells the coordinator that a worker has task reports, so that it asks for a <see cref="CommandAck"/> to carry them.
/// If this message is lost, the reports leave with the answer to the next regular poll.
/// </summary>
[MessagePackObject]
internal sealed record TaskReportsWaiting : ClusterMessage
{
    public override bool IsValid() => true;
}
