using Earshot.Node.Messages;

namespace Earshot.TestKit;

/// <summary>A <see cref="PacketFilter"/> that is in force, with its action.</summary>
public sealed class PacketRule
{
    private readonly string action;
    private readonly Selection selection;
    private readonly Action<PacketRule, InterceptedPacket> act;
    private readonly Dictionary<(int From, int To, TaskId Task, PacketKind Kind, long Call), long> firstSendings = [];
    private long passed;

    internal PacketRule(string action, Selection selection, Action<PacketRule, InterceptedPacket> act) =>
        (this.action, this.selection, this.act) = (action, selection, act);

    /// <summary>How many packets it has acted on so far, retries included.</summary>
    public int Matches { get; private set; }

    internal bool MustMatch { get; init; } = true;

    internal Action<PacketRule>? OnLift { get; set; }

    /// <summary>Null if the rule has matched, or need not.</summary>
    internal string? WhyItProvesNothing =>
        Matches > 0 || !MustMatch ? null
        : passed == 0 ? $"{this} matched no packet."
        : $"{this} matched no packet: it was to skip {selection.Skipped}, and saw only {passed}.";

    /// <summary>Ends the rule. Packets that it holds go on to their receivers.</summary>
    public void Lift() => OnLift!(this);

    /// <summary>The action and its packets, such as <c>Drop of packets from n3</c>.</summary>
    public override string ToString() => $"{action} of {selection.Words}";

    internal void Apply(InterceptedPacket packet)
    {
        if (!selection.Test(packet.View) || !selection.Covers(IndexOf(packet.View)))
            return;
        Matches++;
        act(this, packet);
    }

    private long IndexOf(PacketView view)
    {
        // A probe and its echo are never retried, and have no call id to tell them apart by.
        if (!selection.JoinsRetries || view.Packet.Kind is PacketKind.Probe or PacketKind.Echo)
            return passed++;
        var key = (view.Sender, view.Receiver, view.Packet.Task, view.Packet.Kind, view.Packet.CallId);
        return firstSendings.TryGetValue(key, out var index) ? index : firstSendings[key] = passed++;
    }
}
