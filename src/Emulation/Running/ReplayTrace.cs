using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Running;

/// <summary>What a message does in the replay. replay.js lists these in the same order.</summary>
internal enum ReplayStep
{
    Offer,
    Choice,
    RollCall,
    SubtreeReport,
    Request,
    Sum,
}

/// <summary>A recorded message. It holds no reference to the packet, so the packet can be freed.</summary>
/// <param name="Number">An offer's epoch, a request's first frame, or the nodes in a subtree or a sum.</param>
internal sealed record ReplayMessage(
    ReplayStep Step,
    int From,
    int To,
    TimeSpan Time,
    TimeSpan Delay,
    bool Arrives,
    long Number
);

/// <summary>
/// One task's messages for the replay: those that form each tree, and those of the first batch of frames summed on it.
/// Any thread may add. A packet that is not wanted costs a few comparisons and takes no lock.
/// </summary>
internal sealed class ReplayTrace(int capacity)
{
    private readonly Lock adding = new();
    private readonly List<ReplayMessage> messages = [];

    // A sum does not name its frames, so it is known by the call that it answers.
    private readonly Dictionary<int, long> awaitedCalls = [];
    private volatile Collect? followed;
    private volatile bool awaitsSums;
    private volatile bool full;
    private volatile bool skipsOffers;
    private int offers;

    public int Capacity => capacity;

    /// <summary>For reading once the run is over.</summary>
    public IReadOnlyList<ReplayMessage> Messages => messages;

    /// <summary>Whether the trace ran out of room, so that later messages are missing.</summary>
    public bool Full => full;

    /// <summary>
    /// Whether offers are being left out. They far outnumber the other messages, so they may fill only half of the
    /// trace.
    /// </summary>
    public bool SkipsOffers => skipsOffers;

    /// <summary>False if the message is of no use to the replay, or comes after it is full.</summary>
    public bool Add(in Transmission sent)
    {
        if (full || !Wants(sent.Packet.Body))
            return false;
        lock (adding)
        {
            if (Follow(sent) is not var (step, number))
                return false;
            full = messages.Count == capacity;
            if (!full)
                messages.Add(new ReplayMessage(step, sent.From, sent.To, sent.Time, sent.Delay, Arrives(sent), number));
            return true;
        }
    }

    private static bool Arrives(in Transmission sent) =>
        sent.Outcome is DeliveryOutcome.Delivered or DeliveryOutcome.Duplicated;

    private bool Wants(Message? body) =>
        body switch
        {
            // The query node's own offers are always kept, because they mark the start of a tree.
            Explore offer => !skipsOffers || offer.Hops == 1,

            // In a worker's part of the tree, a later batch can overtake the first.
            Collect batch => followed is not { } first
                || batch.Epoch > first.Epoch
                || (batch.Epoch == first.Epoch && batch.First < first.First)
                || batch == first,
            PartialSum => awaitsSums,
            _ => body is Explored { Chosen: true } or Enrol or Admit or MaskSetup or SubtreeReport,
        };

    private (ReplayStep, long)? Follow(in Transmission sent)
    {
        switch (sent.Packet.Body)
        {
            case Explore offer:
                skipsOffers = ++offers > capacity / 2;
                return skipsOffers && offer.Hops > 1 ? null : (ReplayStep.Offer, offer.Epoch);
            case Explored:
                return (ReplayStep.Choice, 0);
            case SubtreeReport subtree:
                return (ReplayStep.SubtreeReport, subtree.Entries.Count);
            case Collect batch when Wants(batch):
                if (batch != followed)
                    awaitedCalls.Clear();
                (followed, awaitedCalls[sent.To], awaitsSums) = (batch, sent.Packet.CallId, true);
                return (ReplayStep.Request, batch.First);
            case PartialSum sum when awaitedCalls.TryGetValue(sent.From, out var call) && call == sent.Packet.CallId:
                if (Arrives(sent))
                    awaitedCalls.Remove(sent.From);
                awaitsSums = awaitedCalls.Count > 0;
                return (ReplayStep.Sum, sum.Contributors.Count);
            case Enrol or Admit or MaskSetup:
                return (ReplayStep.RollCall, 0);
            default:
                return null;
        }
    }
}
