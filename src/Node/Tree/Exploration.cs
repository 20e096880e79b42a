using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Tree;

/// <summary>
/// One node's search for its parent in a new tree. <see cref="Membership"/> passes it each <see cref="Explore"/> offer
/// of that tree's epoch, until <see cref="Enrol"/> fixes the choice.
/// <para>
/// The best offer is the one with the fewest hops from the query node, then from the nearest sender, then from the
/// lowest address. Whenever an offer lowers the node's hop count, the node offers itself to its other neighbours. This
/// is the asynchronous Bellman-Ford algorithm, so the result does not depend on the order in which offers arrive.
/// </para>
/// <para>
/// The end of the search is detected by the method of Dijkstra and Scholten. A node delays its answer to the offer that
/// made it send offers, until all of its own have been answered. So when the root answers the query actor, no offer is
/// open anywhere.
/// </para>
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
    /// The earliest time at which the radio may send an offer. On a shared channel, random delays can let the search
    /// reach a node by a detour first. Every node beyond it must then offer again when the shorter path catches up. A
    /// node therefore delays its first offers, but not its later corrections, which thus overtake a detour within a hop
    /// or two. The query node's offers are never delayed, because no path can be shorter.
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
