using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;
using Earshot.Radio.Clocks;
using Earshot.Radio.Energy;
using Earshot.Radio.Link;
using Earshot.Radio.Mac;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Tests;

/// <summary>
/// Node 0's link layer, with neighbours 1 and 2, over a MAC that sends nothing: the test says what becomes of each
/// frame. A frame carries 100 bytes.
/// </summary>
internal sealed class LoneLink : ILinkListener
{
    public static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(1);

    private readonly IdleStandard standard = new();
    private long lastCall;

    public LoneLink(long seed = 1)
    {
        var (topology, coverage) = (new Topology([0, 2, 3, 4], [1, 2, 0, 0], null), new Coverage([0, 0, 0, 0], []));
        Medium = new Medium(seed, topology, coverage, standard.Capture, new VirtualClock(), null);
        Layer = new LinkLayer(seed, 0, Medium, new RadioSetup(standard, coverage, null), this);
    }

    public Medium Medium { get; }

    public LinkLayer Layer { get; }

    public List<QueuedPacket> Delivered { get; } = [];

    public List<QueuedPacket> Dequeued { get; } = [];

    /// <summary>The payload of the frame that the MAC has in hand, in bytes. Null if it has none.</summary>
    public int? InHand => standard.Mac.InHand;

    public QueuedPacket Enqueue(
        int to = 1,
        int bytes = 20,
        PacketKind kind = PacketKind.Call,
        TimeSpan notBefore = default,
        int usualOffers = 1
    )
    {
        var packet = new QueuedPacket
        {
            From = 0,
            To = to,
            Link = to - 1,
            Packet = new Packet(default, kind, ++lastCall) { NotBefore = notBefore },
            Bytes = bytes,
            Fragments = new Fragments(standard, bytes),
            UsualOffers = usualOffers,
            Sender = new NodeTally(),
            Receiver = new NodeTally(),
        };
        Layer.Enqueue(packet);
        return packet;
    }

    /// <summary>The fragment of this packet that is being sent reaches its receiver.</summary>
    public void Arrive(QueuedPacket packet) => ((IMacListener)Layer).OnIndication(packet);

    public void Confirm(MacOutcome outcome) => standard.Mac.End(outcome);

    /// <summary>Lets time pass until nothing more happens, and gives how long that took in frame times.</summary>
    public double Wait()
    {
        var start = Medium.Clock.Now;
        Medium.Clock.Run(() => false, CancellationToken.None);
        return (Medium.Clock.Now - start) / FrameTime;
    }

    void ILinkListener.OnDelivered(QueuedPacket packet) => Delivered.Add(packet);

    void ILinkListener.OnDequeued(QueuedPacket packet) => Dequeued.Add(packet);

    private sealed class IdleStandard : IMacStandard
    {
        public IdleMac Mac { get; private set; }

        public string Name => "idle";

        public RadioChip UsualChip => RadioChip.Cc2420;

        public int MaxPayload => 100;

        public int Sendings => 1;

        public TimeSpan AckGap => default;

        public TimeSpan AckDuration => default;

        public TimeSpan AckWait => default;

        public ICapture Capture { get; } = new OqpskCapture();

        public TimeSpan Airtime(int payload) => FrameTime;

        public TimeSpan Cycle(int payload) => FrameTime;

        public MacLayer CreateMac(int node, Medium medium, KeyedRandom backoffs, IMacListener listener) =>
            Mac = new IdleMac(node, medium, this, listener);
    }

    private sealed class IdleMac(int node, Medium medium, IMacStandard standard, IMacListener listener)
        : MacLayer(node, medium, standard, listener)
    {
        public int? InHand { get; private set; }

        public override void Reset() => InHand = null;

        public void End(MacOutcome outcome)
        {
            Assert.NotNull(InHand);
            InHand = null;
            Confirm(outcome);
        }

        protected override void Contend()
        {
            Assert.Null(InHand);
            InHand = Bytes;
        }
    }
}
