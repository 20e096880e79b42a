using Akka.Actor;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Radio.Clocks;

namespace Earshot.Radio;

/// <summary>
/// Connects one node's actor to the network. The actor sends packets and sets timers through it, and the clock delivers
/// both back through it. While the node is crashed, it passes nothing in either direction.
/// </summary>
internal sealed class RadioDevice(Region region, NodeSetup node) : IRadioPort, IRecipient
{
    private volatile int crashes;

    public NodeSetup Node => node;

    public IActorRef Actor { get; set; } = ActorRefs.Nobody;

    public bool IsDown => crashes > 0;

    public TimeSpan Now => region.Clock.Now;

    /// <summary>
    /// Crashes the node. Its actor is killed, and Akka restarts it at once with none of its state. The radio stays off
    /// until <see cref="Recover"/> has been called once for each crash.
    /// </summary>
    public void Crash()
    {
        if (crashes++ > 0)
            return;
        Actor.Tell(Kill.Instance, ActorRefs.NoSender);
        region.Channel.Switch(node.Address, on: false);
    }

    public void Recover()
    {
        if (--crashes == 0)
            region.Channel.Switch(node.Address, on: true);
    }

    public bool Send(int neighbour, Packet packet)
    {
        if (IsDown || region.IsSilenced)
            return true;
        if (neighbour < 0)
            region.QueryAt(node.Address, neighbour)?.Carry(packet);
        else if (region.Topology.Link(node.Address, neighbour) is >= 0 and var link)
            return Transmit(link, packet);
        return true;
    }

    public void SetTimer(TimeSpan delay, object alarm) => region.Clock.Deliver(this, alarm, delay);

    public void Receive(object message)
    {
        if (IsDown)
            return;
        if (message is not DamagedPacket garbled)
            Actor.Tell(message, ActorRefs.NoSender);
        else if (PacketReader.TryRead(garbled.Bytes, out var packet))
            Actor.Tell(new ReceivedPacket(garbled.From, packet), ActorRefs.NoSender);
        else
            Actor.Tell(new UnreadablePacket(garbled.Task), ActorRefs.NoSender);
    }

    private bool Transmit(int link, Packet packet)
    {
        var bytes = PacketWriter.SizeOf(packet);
        var counters = node.Counters.For(packet.Task);
        if (!region.Channel.Send(node.Address, link, packet, bytes))
            return false;
        (counters.Messages, counters.Bytes) = (counters.Messages + 1, counters.Bytes + bytes);
        return true;
    }
}
