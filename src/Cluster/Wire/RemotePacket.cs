using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>A radio packet for a node in another process. Like any packet, it may be lost.</summary>
/// <param name="Damaged">
/// Whether a fault of the scenario flipped bits in the packet, so that failing to parse it is no error.
/// </param>
[MessagePackObject]
internal sealed record RemotePacket(
    [property: Key(0)] int From,
    [property: Key(1)] int To,
    [property: Key(2)] int Task,
    [property: Key(3)] bool Damaged,
    [property: Key(4)] ReadOnlyMemory<byte> Packet
) : ClusterMessage
{
    public override bool IsValid() => From >= 0 && To >= 0 && Task >= 0;
}
