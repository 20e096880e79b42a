using System.Runtime.ExceptionServices;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio;
using Earshot.Radio.Channels;

namespace Earshot.TestKit;

/// <summary>
/// Stands between the channel and the receivers. It applies a test's rules to each packet, after the scenario's own
/// faults, and notes the packet in the exchange.
/// </summary>
internal sealed class PacketInterceptor(Region region, PacketContext context, Exchange exchange) : IChannelListener
{
    private readonly List<PacketRule> unreported = [];
    private readonly List<InterceptedPacket> held = [];
    private PacketRule[] faults = [];
    private PacketRule[] watches = [];
    private ExceptionDispatchInfo? failure;

    public PacketContext Context => context;

    public bool HasInjectedFaults { get; private set; }

    /// <summary>A sentence on each rule that should have matched and has not. No rule is reported twice.</summary>
    public List<string> TakeUnmatchedRules()
    {
        List<string> unmatched = [.. unreported.Select(rule => rule.WhyItProvesNothing).OfType<string>()];
        unreported.Clear();
        return unmatched;
    }

    public PacketRule AddFault(PacketRule rule)
    {
        (faults, HasInjectedFaults) = ([.. faults, rule], true);
        return Register(rule);
    }

    public PacketRule AddWatch(PacketRule rule)
    {
        watches = [.. watches, rule];
        return Register(rule);
    }

    public void Fail(string cause) => throw exchange.Failure(cause);

    /// <summary>
    /// Rules run inside the sending actor, so what they throw is kept until the test has control again.
    /// </summary>
    public void ThrowIfARuleFailed() => Interlocked.Exchange(ref failure, null)?.Throw();

    public void OnTransmitted(int from, int to, Packet packet, int bytes, ref Delivery delivery)
    {
        var sent = new InterceptedPacket(context.View(from, to, packet, region.Clock.Now), delivery);
        exchange.Add(sent);
        try
        {
            foreach (var rule in watches)
                rule.Apply(sent);
            foreach (var rule in faults.TakeWhile(_ => sent.WillArrive))
                rule.Apply(sent);
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
        }

        CarryOrHold(sent);
    }

    private PacketRule Register(PacketRule rule)
    {
        unreported.Add(rule);
        rule.OnLift = Lift;
        return rule;
    }

    /// <summary>A packet that was held still meets the faults that came after its hold, such as a partition.</summary>
    private void Lift(PacketRule rule)
    {
        var later = faults.SkipWhile(other => other != rule).Skip(1).ToList();
        (faults, watches) = ([.. faults.Except([rule])], [.. watches.Except([rule])]);
        var released = held.FindAll(packet => packet.HeldBy == rule);
        held.RemoveAll(packet => packet.HeldBy == rule);
        foreach (var packet in released)
        {
            var again = new InterceptedPacket(packet.View, packet.Delivery);
            again.Remark("released");
            exchange.Add(again);
            foreach (var other in later.TakeWhile(_ => again.WillArrive))
                other.Apply(again);
            CarryOrHold(again);
        }
    }

    private void CarryOrHold(InterceptedPacket packet)
    {
        if (packet.HeldBy is not null)
        {
            held.Add(packet);
            return;
        }

        var (view, delivery) = (packet.View, packet.Delivery);
        if (packet.WillArrive && region.DeviceOf(view.Receiver)!.IsDown)
            packet.Remark($"{view.To} is down");
        region.Carry(view.Sender, view.Receiver, view.Packet, view.Bytes, ref delivery);
    }
}
