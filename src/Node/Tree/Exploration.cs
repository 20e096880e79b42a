using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Tree;

/// <summary>
/// A node's search for its parent in one epoch: asynchronous Bellman-Ford, so the order of offers
/// does not matter. The offer that wakes the node is answered last, once all of the node's own
/// have been (Dijkstra and Scholten), so the root's answer means that the search is over.
/// </summary>
internal sealed class Exploration(CallEndpoint calls, long epoch)
{
    private double parentDistance;
    private Caller? firstOffer;
    private int openOffers;
    private bool hasOffered;

    public long Epoch => epoch;

    public TreeEntry Entry { get; private set; } =
        new(new Rank(int.MaxValue, 0, calls.Node.Address), calls.Node.Address);

    /// <summary>Neighbours that chose this node as their parent at some point. Its children are among them.</summary>
    public int[] CandidateChildren { get; private set; } = [];

    /// <summary>Neighbours that did not answer.</summary>
    public int[] Silent { get; private set; } = [];

    public static bool Accepts(NodeSetup node, Explore offer) =>
        offer.Scope.Scheme == node.Policy.SchemeId
        && offer.Hops <= Math.Min(offer.Scope.MaxHops, node.Policy.NodeCount)
        && node.Position.DistanceTo(offer.Scope.Origin) <= offer.Scope.Radius
        && offer.Scope.Area?.Contains(node.Position) != false
        && (offer.Scope.Roster is null || Array.BinarySearch(offer.Scope.Roster, node.Address) >= 0);

    public void OnOffer(Caller caller, Explore offer)
    {
        var node = calls.Node;
        var distance = node.Position.DistanceTo(offer.Sender);
        var closer = offer.Hops < Entry.Rank.Hops;
        if ((offer.Hops, distance, caller.Address).CompareTo((Entry.Rank.Hops, parentDistance, Entry.Parent)) < 0)
        {
            Entry = new TreeEntry(
                new Rank(offer.Hops, node.Position.DistanceTo(offer.Scope.Origin), node.Address),
                caller.Address
            );
            parentDistance = distance;
        }

        if (closer && offer.Hops < offer.Scope.MaxHops)
            PassOn(offer with { Hops = offer.Hops + 1, Sender = node.Position });

        if (openOffers > 0 && firstOffer is null)
            firstOffer = caller;
        else
            Answer(caller);
    }

    private void PassOn(Explore offer)
    {
        ReplyHandler onReply = OnReply;
        var notBefore = ReleaseTimeOf(offer);
        foreach (var neighbour in calls.Node.Neighbours.Span)
        {
            if (neighbour == Entry.Parent || offer.Scope.Barred?.Contains(neighbour) == true)
                continue;
            (openOffers, hasOffered) = (openOffers + 1, true);
            calls.Outbox.Call(neighbour, offer, onReply, notBefore);
        }
    }

    /// <summary>
    /// On a shared channel, random delays let a search run ahead along a detour, and every node behind it would have to
    /// offer again when the shorter way caught up. A node therefore holds its first offers back for a while. It does
    /// not hold corrections, so they overtake a detour within a hop or two. The query node's own offers cannot be
    /// bettered.
    /// </summary>
    private TimeSpan ReleaseTimeOf(Explore offer) =>
        hasOffered || offer.Hops <= 1 ? TimeSpan.Zero : calls.Port.Now + calls.Node.Policy.Timing.OfferHold;

    private void OnReply(int neighbour, Message? reply)
    {
        if (reply is Explored { Chosen: true } && !CandidateChildren.Contains(neighbour))
            CandidateChildren = [.. CandidateChildren, neighbour];
        else if (reply is null && !Silent.Contains(neighbour))
            Silent = [.. Silent, neighbour];

        if (--openOffers == 0 && firstOffer is { } last)
        {
            firstOffer = null;
            Answer(last);
        }
    }

    private void Answer(Caller caller) =>
        calls.Inbox.Answer(caller, caller.Address == Entry.Parent ? Explored.Yes : Explored.No);
}
