using Earshot.Node.Messages;
using Earshot.Radio.Energy;

namespace Earshot.Radio.Link;

/// <summary>A packet from when its sender queues it until its last fragment is acknowledged.</summary>
internal sealed class QueuedPacket
{
    public required int From { get; init; }

    public required int To { get; init; }

    public required int Link { get; init; }

    public required Packet Packet { get; init; }

    public required int Bytes { get; init; }

    public required Fragments Fragments { get; init; }

    /// <summary>
    /// How many times, on average, a radio frame must be offered to the MAC to get it over this link when there are no
    /// collisions.
    /// </summary>
    public required int UsualOffers { get; init; }

    public required NodeTally Sender { get; init; }

    public required NodeTally Receiver { get; init; }

    /// <summary>The fragments that the sender knows to have arrived. The next is the one that it sends.</summary>
    public int Acknowledged { get; set; }

    /// <summary>The fragments that the receiver has.</summary>
    public int Received { get; set; }

    public TimeSpan FirstReceivedAt { get; set; }

    public bool IsDelivered { get; set; }

    /// <summary>How often in a row the MAC has had no acknowledgement for the next fragment.</summary>
    public int Failures { get; set; }

    public TimeSpan NotBefore { get; set; }

    /// <summary>
    /// The packet with the lowest value is sent first. Answers of one fragment come first, because each prevents a
    /// retry. Calls and probes are next. Longer answers come last, so that they delay nothing else.
    /// </summary>
    public int Priority =>
        Packet.Kind is PacketKind.Call or PacketKind.Probe ? 1
        : Fragments.Count == 1 ? 0
        : 2;

    public bool IsCopyOf(int to, Packet other) =>
        To == to && Packet.CallId == other.CallId && Packet.Kind == other.Kind && Packet.Task == other.Task;
}
