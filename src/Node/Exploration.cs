using Earshot.Node.Calls;
using Earshot.Node.Messages;

namespace Earshot.Node;

/// <summary>
/// A node's search for its parent in one epoch: asynchronous Bellman-Ford, so the order of offers
/// does not matter. The offer that wakes the node is answered last, once all of the node's own
/// have been (Dijkstra and Scholten), so the root's answer means that the search is over.
/// </summary>
internal sealed class Exploration(Exchange exchange, long epoch)
{
    private double parentDistance;
    private Caller? waker;
    private int openOffers;

    public long Epoch => epoch;

    public Seat Seat { get; private set; } = new(new Rank(int.MaxValue, 0, exchange.Node.Address), exchange.Node.Address);

    /// <summary>Neighbours that chose this node as their parent at some point. Its children are among them.</summary>
    public int[] Suitors { get; private set; } = [];

    /// <summary>Neighbours that did not answer.</summary>
    public int[] Silent { get; private set; } = [];

    public static bool Welcomes(NodeSetup node, Explore offer) =>
        offer.Scope.Scheme == node.Policy.Scheme
        && offer.Hops <= Math.Min(offer.Scope.MaxHops, node.Policy.NodeCount)
        && node.Position.DistanceTo(offer.Scope.Origin) <= offer.Scope.Radius
        && (offer.Scope.Roster is null || Array.BinarySearch(offer.Scope.Roster, node.Address) >= 0);

    public void OnOffer(Caller caller, Explore offer)
    {
        var node = exchange.Node;
        var distance = node.Position.DistanceTo(offer.Sender);
        var closer = offer.Hops < Seat.Rank.Hops;
        if ((offer.Hops, distance, caller.Address).CompareTo((Seat.Rank.Hops, parentDistance, Seat.Parent)) < 0)
        {
            Seat = new Seat(new Rank(offer.Hops, node.Position.DistanceTo(offer.Scope.Origin), node.Address), caller.Address);
            parentDistance = distance;
        }

        if (closer && offer.Hops < offer.Scope.MaxHops)
            PassOn(offer with { Hops = offer.Hops + 1, Sender = node.Position });

        if (openOffers > 0 && waker is null)
            waker = caller;
        else
            Answer(caller);
    }

    private void PassOn(Explore offer)
    {
        ReplyHandler onReply = OnReply;
        foreach (var neighbour in exchange.Node.Neighbours.Span)
        {
            if (neighbour == Seat.Parent)
                continue;
            openOffers++;
            exchange.Call(neighbour, offer, onReply);
        }
    }

    private void OnReply(int neighbour, Message? reply)
    {
        if (reply is Explored { Chosen: true } && !Suitors.Contains(neighbour))
            Suitors = [.. Suitors, neighbour];
        else if (reply is null && !Silent.Contains(neighbour))
            Silent = [.. Silent, neighbour];

        if (--openOffers == 0 && waker is { } last)
        {
            waker = null;
            Answer(last);
        }
    }

    private void Answer(Caller caller) => exchange.Inbox.Answer(caller, caller.Address == Seat.Parent ? Explored.Yes : Explored.No);
}
