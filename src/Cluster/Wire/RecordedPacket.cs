using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;
using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>
/// A <see cref="Transmission"/> that a worker recorded for the trace, stamped with the cluster's time.
/// </summary>
[MessagePackObject]
internal sealed record RecordedPacket(
    [property: Key(0)] TimeSpan Time,
    [property: Key(1)] int From,
    [property: Key(2)] int To,
    [property: Key(3)] ReadOnlyMemory<byte> Packet,
    [property: Key(4)] int Bytes,
    [property: Key(5)] DeliveryOutcome Outcome,
    [property: Key(6)] TimeSpan Delay
) : IWireRecord
{
    public static RecordedPacket Of(in Transmission sent) =>
        new(sent.Time, sent.From, sent.To, PacketWriter.ToBytes(sent.Packet), sent.Bytes, sent.Outcome, sent.Delay);

    /// <summary>Returns null if the packet is malformed, or names a node or task that the run does not have.</summary>
    public Transmission? ToTransmission(int nodes, int tasks) =>
        From < nodes && To < nodes && PacketReader.TryRead(Packet, out var packet) && (uint)packet.Task.Index < tasks
            ? new Transmission(Time, From, To, packet, Bytes, Outcome, Delay)
            : null;

    public bool IsValid() =>
        this is { Time.Ticks: >= 0, From: >= 0, To: >= 0, Bytes: >= 0, Delay.Ticks: >= 0 } && Enum.IsDefined(Outcome);
}
