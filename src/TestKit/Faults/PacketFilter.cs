using Akka.Actor;
using Earshot.Emulation.Scenarios;

namespace Earshot.TestKit;

/// <summary>
/// Picks packets, starting from <see cref="TestNetwork.Packets"/>. Each method that narrows the choice gives a new
/// filter. An action, such as <see cref="Drop"/>, puts the filter in force for the packets that are sent from then on.
/// <para>
/// Faults apply in the order in which they were put in force, to packets that would otherwise arrive. A filter that
/// has matched no packet by the end of the test fails it.
/// </para>
/// </summary>
public sealed class PacketFilter
{
    private readonly PacketInterceptor interceptor;
    private readonly Selection selection;

    internal PacketFilter(PacketInterceptor interceptor, Selection selection) =>
        (this.interceptor, this.selection) = (interceptor, selection);

    /// <summary>Only packets that this node sends.</summary>
    public PacketFilter From(string node)
    {
        var address = interceptor.Context.AddressOf(node);
        return Narrowed($"from {node}", packet => packet.Sender == address);
    }

    /// <summary>Only packets that are sent to this node.</summary>
    public PacketFilter To(string node)
    {
        var address = interceptor.Context.AddressOf(node);
        return Narrowed($"to {node}", packet => packet.Receiver == address);
    }

    /// <summary>Only packets of this kind.</summary>
    public PacketFilter OfKind(MessageKind kind) => Narrowed($"of kind {kind}", packet => packet.Kind == kind);

    /// <summary>Only packets that have this among their <see cref="PacketView.Frames"/>.</summary>
    public PacketFilter InFrame(int frame) => Narrowed($"in frame {frame}", packet => packet.IsAbout(frame));

    /// <summary>Only packets of the task with this name.</summary>
    public PacketFilter InTask(string name)
    {
        var task = interceptor.Context.TaskOf(name);
        return Narrowed($"in task {name}", packet => packet.Packet.Task == task);
    }

    /// <summary>Only packets that pass a test.</summary>
    public PacketFilter Where(Func<PacketView, bool> test)
    {
        ArgumentNullException.ThrowIfNull(test);
        return Narrowed("that pass a test", test);
    }

    /// <summary>Leaves alone the first packets that meet all the other conditions, up to this number.</summary>
    public PacketFilter Skip(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new(interceptor, selection.Skipping(count));
    }

    /// <summary>Stops after this number of packets that meet all the other conditions.</summary>
    public PacketFilter Take(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return new(interceptor, selection with { Most = Math.Min(selection.Most, count) });
    }

    /// <summary>Only one packet, counted from 1 among those that meet all the other conditions.</summary>
    public PacketFilter Nth(int number)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(number);
        return Skip(number - 1).Take(1);
    }

    /// <summary>
    /// Counts a packet and its retries as one, and treats them alike. Without this, the retry of a dropped packet gets
    /// through.
    /// </summary>
    public PacketFilter WithRetries() => new(interceptor, selection with { JoinsRetries = true });

    /// <summary>The packets never arrive.</summary>
    public PacketRule Drop() => Inject("Drop", packet => packet.SetOutcome(DeliveryOutcome.Lost, "dropped"));

    /// <summary>The packets arrive later by this time, which may be up to a year.</summary>
    public PacketRule Delay(TimeSpan time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(time, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(time, TimeSpan.FromDays(365));
        return Inject("Delay", packet => packet.DelayBy(time));
    }

    /// <summary>The packets arrive twice.</summary>
    public PacketRule Duplicate() =>
        Inject("Duplicate", packet => packet.SetOutcome(DeliveryOutcome.Duplicated, "duplicated"));

    /// <summary>The packets are kept back until <see cref="PacketRule.Lift"/> sends them on, in order.</summary>
    public PacketRule Hold() =>
        interceptor.AddFault(new PacketRule("Hold", selection, (rule, packet) => packet.HeldBy = rule));

    /// <summary>Bits of the packets flip, so that their checksum fails.</summary>
    public PacketRule Damage() => Inject("Damage", packet => packet.SetOutcome(DeliveryOutcome.Damaged, "damaged"));

    /// <summary>Other packets arrive in their place, with a valid checksum.</summary>
    /// <param name="change">Gives a copy of its argument, such as <see cref="PacketView.WithSymbols"/> makes.</param>
    public PacketRule Alter(Func<PacketView, PacketView> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return Inject("Alter", packet => packet.ReplaceWith(change(packet.View)));
    }

    /// <summary>Tells an actor, such as a probe, of each packet as it is sent, whatever then becomes of it.</summary>
    public PacketRule CopyTo(IActorRef listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return interceptor.AddWatch(
            new PacketRule("CopyTo", selection, (_, packet) => listener.Tell(packet.View, ActorRefs.NoSender))
        );
    }

    /// <summary>
    /// Fails the test as soon as such a packet is sent. Unlike other filters, this one need not match.
    /// </summary>
    public PacketRule Forbid() =>
        interceptor.AddWatch(
            new PacketRule("Forbid", selection, (_, packet) =>
                interceptor.Fail($"A forbidden packet was sent: {packet.View}.")
            )
            {
                MustMatch = false,
            }
        );

    private PacketFilter Narrowed(string words, Func<PacketView, bool> test) =>
        new(interceptor, selection.And(words, test));

    private PacketRule Inject(string action, Action<InterceptedPacket> fault) =>
        interceptor.AddFault(new PacketRule(action, selection, (_, packet) => fault(packet)));
}
