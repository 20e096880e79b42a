using Earshot.Node.Messages;
using Earshot.Node.Tree;
using static Earshot.Node.Tests.Fixture;

namespace Earshot.Node.Tests;

/// <summary>How node 5, five metres from the query node, finds its parent.</summary>
public sealed class ExplorationTests
{
    private readonly LoneNode node = new(NodeAt(5, Paper(), [1, 4, 6]));

    [Theory]
    [InlineData(3, 3, true)]
    [InlineData(4, 3, false)]
    [InlineData(NodeCount, 99, true)]
    [InlineData(NodeCount + 1, 99, false)]
    public void An_offer_may_go_no_deeper_than_its_scope_or_the_network(int hops, int maxHops, bool accepted) =>
        Assert.Equal(accepted, Exploration.Accepts(node.Setup, node.Offer(1, hops, maxHops)));

    [Fact]
    public void A_node_joins_only_within_the_radius_the_area_and_the_list_of_members()
    {
        var offer = node.Offer(1);
        bool Joins(Scope scope) => Exploration.Accepts(node.Setup, offer with { Scope = scope });

        Assert.True(Joins(offer.Scope with { Radius = 5, Roster = [5, 6], Area = new(default, PlaceOf(5)) }));
        Assert.False(Joins(offer.Scope with { Radius = 4.999 }));
        Assert.False(Joins(offer.Scope with { Roster = [4, 6] }));
        Assert.False(Joins(offer.Scope with { Area = new(default, PlaceOf(4)) }));
    }

    [Fact]
    public void A_node_that_masks_its_words_declines_a_task_that_expects_none_and_the_other_way_round()
    {
        foreach (var policy in new[] { Hardened(lambda: 2), Sealed(lambda: 2) })
        {
            var masking = new LoneNode(NodeAt(5, policy, []));
            Assert.False(Exploration.Accepts(masking.Setup, node.Offer(1)));
            Assert.False(Exploration.Accepts(node.Setup, masking.Offer(1)));
        }
    }

    [Fact]
    public void An_offer_goes_on_one_hop_further_to_all_but_the_parent_and_the_barred()
    {
        var offer = node.Offer(1);
        offer = offer with { Scope = offer.Scope with { Barred = [4] } };
        node.Call(1, offer);
        Assert.Equal([(6, offer with { Hops = 2, Sender = PlaceOf(5) })], node.OpenCalls);
    }

    [Theory]
    [InlineData(3, 7)]
    [InlineData(0, 0)]
    public void Only_the_first_offers_of_a_search_are_held_and_never_the_query_nodes(int hops, int heldSeconds)
    {
        var policy = Paper() with { Timing = Paper().Timing with { OfferHold = TimeSpan.FromSeconds(7) } };
        var holding = new LoneNode(NodeAt(5, policy, [4, 6]));

        holding.Call(4, holding.Offer(4, hops));
        holding.Call(4, holding.Offer(4, hops: 1));

        double[] expected = hops == 0 ? [heldSeconds] : [heldSeconds, 0];
        Assert.Equal(expected, holding.Sent(PacketKind.Call).Select(call => call.Packet.NotBefore.TotalSeconds));
    }

    [Fact]
    public void A_shorter_way_is_passed_on_again_and_only_the_first_offer_waits()
    {
        var first = node.Call(4, node.Offer(4, hops: 3));
        Assert.Equal(Explored.Yes, node.Ask(1, node.Offer(1, hops: 1)));
        Assert.Equal([(1, 4), (6, 4), (4, 2), (6, 2)], node.OpenCalls.Select(c => (c.To, ((Explore)c.Body).Hops)));

        foreach (var (to, _) in node.OpenCalls)
        {
            Assert.Null(first());
            node.Reply(to, Explored.No);
        }

        Assert.Equal(Explored.No, first());
    }

    [Fact]
    public void Of_equal_offers_the_lower_address_wins_and_none_is_passed_on_again()
    {
        node.Ask(6, node.Offer(6), _ => Explored.No);

        Assert.Equal(Explored.Yes, node.Ask(4, node.Offer(4)));
        Assert.Equal(Explored.No, node.Ask(6, node.Offer(6)));
        Assert.Empty(node.OpenCalls);
        var report = Assert.IsType<SubtreeReport>(node.Ask(4, new Enrol(1)));
        Assert.Equal([new TreeEntry(new Rank(1, 5, 5), 4)], report.Entries.ToArray());
    }

    [Fact]
    public void An_offer_outside_its_own_scope_changes_no_parent_and_starts_no_tree()
    {
        node.Ask(1, node.Offer(1), _ => Explored.No);

        Assert.Equal(Ack.No, node.Ask(4, node.Offer(4, maxHops: 0)));
        Assert.Equal(Ack.No, node.Ask(4, node.Offer(4, maxHops: 0, epoch: 2)));
        Assert.Equal(1, Assert.IsType<SubtreeReport>(node.Ask(1, new Enrol(1))).Entries.Count);
    }

    [Fact]
    public void Only_neighbours_that_chose_the_node_are_enrolled_and_each_once()
    {
        node.Ask(4, node.Offer(4, hops: 3), to => new Explored(to == 6));
        node.Ask(1, node.Offer(1, hops: 1), to => new Explored(to == 6));
        node.Call(1, new Enrol(1));
        Assert.Equal([(6, new Enrol(1))], node.OpenCalls);
    }
}
