using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;
using Earshot.Radio.Clocks;
using Earshot.Radio.Energy;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Link;

/// <summary>
/// A channel on which all nodes compete for the same air, so that their transmissions delay each other and collide.
/// <see cref="Region"/> uses it in place of <see cref="IndependentLinks"/> when the scenario has a radio.
/// <para>
/// A packet passes down through three layers. The sender's <see cref="LinkLayer"/> queues it and sends it in fragments.
/// The <c>MacLayer</c> waits for a clear channel and sends each fragment as a radio frame. The one
/// <see cref="Medium"/> decides which radio frames arrive. This class connects the layers, tells its listener when a
/// packet has arrived or been dropped, and counts airtime for the <see cref="Meter"/>.
/// </para>
/// <para>
/// The scenario's faults act on packets after these layers have delivered them. The MAC therefore cannot repair a loss
/// fault, which costs a whole packet and a full retry interval of the protocol.
/// </para>
/// </summary>
internal sealed class SharedChannel : IChannel, ILinkListener, IMediumObserver
{
    private readonly long seed;
    private readonly TimeSpan latency;
    private readonly Topology topology;
    private readonly RadioSetup radio;
    private readonly LinkFaults faults;
    private readonly IChannelListener listener;
    private readonly Medium medium;
    private readonly LinkLayer[] nodes;
    private readonly long[] delivered;

    public SharedChannel(
        long seed,
        TimeSpan latency,
        Topology topology,
        RadioSetup radio,
        LinkFaults faults,
        IClock clock,
        IChannelListener listener
    )
    {
        (this.seed, this.latency, this.topology, this.radio) = (seed, latency, topology, radio);
        (this.faults, this.listener) = (faults, listener);
        medium = new Medium(seed, topology, radio.Coverage, radio.Standard.Capture, clock, this);
        nodes = [.. Enumerable.Range(0, topology.NodeCount).Select(i => new LinkLayer(seed, i, medium, radio, this))];
        delivered = new long[faults.AnyPlanned ? topology.Targets.Length : 0];
        Meter = new RadioMeter(medium, topology.NodeCount, radio.SleepGuard);
    }

    public RadioMeter Meter { get; }

    public bool Send(int from, int link, Packet packet, int bytes)
    {
        var to = topology.Targets[link];
        if (nodes[from].Holds(to, packet))
            return false;
        var task = Meter.For(packet.Task);
        var dropped = Math.Pow(1 - topology.RoundTrip(from, to), radio.Standard.Sendings);
        Meter.Duty.Hold();
        nodes[from]
            .Enqueue(
                new QueuedPacket
                {
                    From = from,
                    To = to,
                    Link = link,
                    Packet = packet,
                    Bytes = bytes,
                    Fragments = new Fragments(radio.Standard, bytes),
                    UsualOffers = (int)Math.Round(1 / (1 - dropped)),
                    Sender = task.TallyOf(from),
                    Receiver = task.TallyOf(to),
                }
            );
        return true;
    }

    public void Switch(int node, bool on)
    {
        nodes[node].Reset();
        medium.Switch(node, on);
        Meter.OnSwitch(node, on);
    }

    void ILinkListener.OnDelivered(QueuedPacket packet)
    {
        var delivery = new Delivery(default, latency);
        if (faults.AnyPlanned)
        {
            delivery.Random = new KeyedRandom(seed, Purpose.Link, packet.From, packet.To, delivered[packet.Link]++);
            faults.Strike(packet.From, packet.Link, ref delivery);
        }

        listener.OnTransmitted(packet.From, packet.To, packet.Packet, packet.Bytes, ref delivery);
    }

    void ILinkListener.OnDequeued(QueuedPacket packet)
    {
        Meter.Duty.Release();
        if (packet.IsDelivered)
            return;
        var delivery = new Delivery(default, TimeSpan.Zero);
        delivery.SetOutcome(DeliveryOutcome.Lost);
        listener.OnTransmitted(packet.From, packet.To, packet.Packet, packet.Bytes, ref delivery);
    }

    void IMediumObserver.OnFrame(in RadioFrame frame, TimeSpan airtime, bool collided)
    {
        var packet = (QueuedPacket)frame.Payload;
        var (sender, receiver) = frame.IsAck ? (packet.Receiver, packet.Sender) : (packet.Sender, packet.Receiver);
        sender.Frames++;
        sender.Airtime += airtime;
        receiver.Collisions += collided ? 1 : 0;
    }
}
