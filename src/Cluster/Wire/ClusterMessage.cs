using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>What one process sends to another.</summary>
[Union(0, typeof(RemotePacket))]
[Union(1, typeof(CommandBatch))]
[Union(2, typeof(CommandAck))]
[Union(3, typeof(MembershipEnded))]
[Union(4, typeof(TaskReportsWaiting))]
internal abstract record ClusterMessage : IWireRecord
{
    public abstract bool IsValid();
}
