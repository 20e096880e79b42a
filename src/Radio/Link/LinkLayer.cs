using Earshot.Codes;
using Earshot.Node.Messages;
using Earshot.Radio.Clocks;
using Earshot.Radio.Mac;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Link;

internal interface ILinkListener
{
    /// <summary>The receiver has every fragment.</summary>
    void OnDelivered(QueuedPacket packet);

    /// <summary>The sender is done with the packet, whether or not it arrived.</summary>
    void OnDequeued(QueuedPacket packet);
}

/// <summary>
/// One node's queue of outgoing packets on a shared channel. It sits between <see cref="SharedChannel"/>, which gives
/// it whole packets, and the node's <see cref="MacLayer"/> (medium access control), which sends one radio frame at a
/// time. It hands the MAC the next fragment of the most urgent packet. On the receiving side it counts fragments, and
/// reports a packet once it is complete.
/// <para>
/// On a crowded channel the MAC gives up on most radio frames. The link layer then offers the fragment to the MAC
/// again, after a random pause whose range doubles as failures mount. Congestion therefore delays packets and seldom
/// loses them. A packet is dropped only after many offers in a row get no acknowledgement.
/// </para>
/// </summary>
internal sealed class LinkLayer : IMacListener
{
    // A hidden sender is one that this node cannot sense, but that disturbs its receiver. It usually has several
    // fragments to send, so after a pause of only one or two radio frames the two would collide again.
    private const int FirstDoublings = 2;
    private const int MostDoublings = 7;

    // A packet is dropped after this many times its UsualOffers have failed in a row. Without collisions, the chance of
    // that is below 10^-5 on a link of any quality.
    private const int Patience = 16;

    private readonly List<QueuedPacket> queue = [];
    private readonly Medium medium;
    private readonly MacLayer mac;
    private readonly ILinkListener listener;
    private readonly Alarm resume;
    private readonly TimeSpan radioFrameTime;
    private KeyedRandom random;
    private QueuedPacket? inHand;
    private TimeSpan pausedUntil;
    private int crowding;

    public LinkLayer(long seed, int node, Medium medium, RadioSetup radio, ILinkListener listener)
    {
        var standard = radio.Standard;
        (this.medium, this.listener, radioFrameTime) = (medium, listener, standard.Cycle(standard.MaxPayload));
        mac = standard.CreateMac(node, medium, new KeyedRandom(seed, Purpose.Backoff, node), this);
        (random, resume) = (new KeyedRandom(seed, Purpose.Holdoff, node), new Alarm(medium.Clock, OfferNext));
    }

    private TimeSpan Now => medium.Clock.Now;

    /// <summary>Whether a copy of the packet is still on its way to that neighbour.</summary>
    public bool Holds(int to, Packet packet)
    {
        foreach (var queued in queue)
        {
            if (queued.IsCopyOf(to, packet) && !queued.IsDelivered)
                return true;
        }

        return false;
    }

    public void Enqueue(QueuedPacket packet)
    {
        packet.NotBefore = packet.Packet.NotBefore;
        queue.Add(packet);
        OfferNext();
    }

    /// <summary>Forgets everything, as when the node crashes.</summary>
    public void Reset()
    {
        mac.Reset();
        resume.Cancel();
        (inHand, pausedUntil, crowding) = (null, TimeSpan.Zero, 0);
        queue.ForEach(listener.OnDequeued);
        queue.Clear();
    }

    void IMacListener.OnIndication(object payload)
    {
        var packet = (QueuedPacket)payload;
        if (packet.Received > packet.Acknowledged)
            return;
        if (packet.Received++ == 0)
            packet.FirstReceivedAt = Now;

        // A receiver that has restarted no longer has the first fragments.
        packet.IsDelivered =
            packet.Received == packet.Fragments.Count && medium[packet.To].IsOnSince(packet.FirstReceivedAt);
        if (packet.IsDelivered)
            listener.OnDelivered(packet);
    }

    void IMacListener.OnConfirm(MacOutcome outcome)
    {
        (var packet, inHand) = (inHand!, null);
        switch (outcome)
        {
            case MacOutcome.Acknowledged:
                (crowding, packet.Failures) = (Math.Max(0, crowding - 1), 0);
                if (++packet.Acknowledged == packet.Fragments.Count)
                    Dequeue(packet);
                break;
            case MacOutcome.ChannelBusy:
                crowding = Math.Min(crowding + 1, MostDoublings);
                break;
            default:
                OnUnacknowledged(packet);
                break;
        }

        pausedUntil = AfterPause(crowding);
        OfferNext();
    }

    /// <summary>
    /// Handles a fragment that got no acknowledgement. The neighbour may be down or be disturbed by a hidden sender, so
    /// only the packets for that neighbour are delayed.
    /// </summary>
    private void OnUnacknowledged(QueuedPacket packet)
    {
        var setbacks = ++packet.Failures / packet.UsualOffers;
        var until = AfterPause(setbacks == 0 ? 0 : Math.Min(FirstDoublings + setbacks, MostDoublings));
        foreach (var queued in queue)
        {
            if (queued.To == packet.To && queued.NotBefore < until)
                queued.NotBefore = until;
        }

        // A probe goes to a neighbour that is believed to be down, so it is given up on much sooner.
        if (setbacks >= (packet.Packet.Kind == PacketKind.Probe ? 1 : Patience))
            Dequeue(packet);
    }

    private TimeSpan AfterPause(int doublings) =>
        doublings == 0 ? Now : Now + (((1 << doublings) - 1) * random.NextDouble() * radioFrameTime);

    private void Dequeue(QueuedPacket packet)
    {
        queue.Remove(packet);
        listener.OnDequeued(packet);
    }

    private void OfferNext()
    {
        if (inHand is not null || queue.Count == 0)
            return;
        var (now, soonest) = (Now, TimeSpan.MaxValue);
        foreach (var packet in queue)
        {
            var ready = packet.NotBefore > pausedUntil ? packet.NotBefore : pausedUntil;
            if (ready > now)
                soonest = ready < soonest ? ready : soonest;
            else if (inHand is null || packet.Priority < inHand.Priority)
                inHand = packet;
        }

        if (inHand is not null)
            mac.Send(inHand.To, inHand.Fragments.PayloadOf(inHand.Acknowledged), inHand);
        else if (resume.Due != soonest)
            resume.Set(soonest - now);
    }
}
