using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

/// <summary>A roster needs three members. A verdict without an offence lets its node back in.</summary>
public sealed class EvictorTests
{
    private static readonly Layout Star = Layout.Star(7);

    // Node 3 is a child of node 1, and of node 2 only in a tree without that.
    private static readonly Layout Diamond = new((0, 1), (0, 2), (1, 3), (2, 3), (0, 4), (0, 5));

    private readonly List<(int Node, Offence? Offence, int Frame)> verdicts = [];
    private readonly Evictor evictor;
    private int frame;

    public EvictorTests() => evictor = new Evictor(3, (node, offence, at) => verdicts.Add((node, offence, at)));

    private IEnumerable<(int, Offence?)> Verdicts => verdicts.Select(verdict => (verdict.Node, verdict.Offence));

    [Fact]
    public void A_good_sum_asks_for_no_other_tree()
    {
        Assert.True(evictor.Accepts(Star.Without(), 0));
        Assert.False(evictor.OnSummed(Star.Without(), 1));
        Assert.False(evictor.IsDue(10_000));
        Assert.Empty(evictor.BarredAt(10_000));
    }

    [Fact]
    public void A_node_that_alone_is_silent_three_times_is_out_for_a_term()
    {
        Run(Star, until: 66, silences: _ => [4]);
        Assert.Equal([(4, Offence.Silent, 3)], verdicts);
        Assert.Equal([4], evictor.BarredAt(66));
        Assert.Equal([false, true], [evictor.IsDue(66), evictor.IsDue(67)]);

        Assert.Empty(evictor.BarredAt(67));
        Assert.Equal((4, null, 67), verdicts[^1]);
    }

    [Fact]
    public void A_node_that_has_been_in_good_sums_since_it_came_back_is_no_longer_on_probation()
    {
        Run(Star, until: 3, silences: _ => [6]);
        Run(Star, until: 90);
        evictor.OnSilent(Star.Without(), [6], 91);

        Assert.Empty(evictor.BarredAt(91));
    }

    [Fact]
    public void Strikes_are_counted_for_each_node()
    {
        Run(Star, until: 6, silences: _ => [1 + (frame % 3)]);
        Assert.Empty(verdicts);
    }

    [Fact]
    public void Nodes_whose_terms_are_over_come_back_one_at_a_time()
    {
        Run(Star, until: 3, silences: _ => [2, 4]);
        Assert.Equal([4], evictor.BarredAt(100));
        Assert.True(evictor.IsDue(100));
        Assert.Empty(evictor.BarredAt(101));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void A_node_that_spoils_sums_is_found_within_a_few_frames_and_it_alone_is_evicted(int culprit)
    {
        Run(Diamond, until: 50, spoils: tree => tree.Holds(culprit));
        Assert.Equal([(culprit, Offence.SpoiledSums)], Verdicts);
        Assert.InRange(verdicts[0].Frame, 2, 7);
        Assert.Equal([culprit], evictor.BarredAt(frame));
    }

    [Fact]
    public void Two_nodes_that_spoil_sums_are_both_found()
    {
        Run(Star, until: 50, spoils: tree => tree.Holds(1) || tree.Holds(6));
        Assert.Equal([(1, Offence.SpoiledSums), (6, Offence.SpoiledSums)], Verdicts.Order());
    }

    [Fact]
    public void One_spoilt_sum_gets_nobody_evicted()
    {
        Run(Star, until: 20, spoils: _ => frame == 1);
        Assert.Empty(verdicts);
        Assert.Empty(evictor.BarredAt(frame));
    }

    [Fact]
    public void After_a_search_in_which_no_tree_worked_it_rests_for_16_frames()
    {
        // With nobody to spare there is nothing to try, so the search is in vain at once.
        var least = Layout.Star(3).Without();
        Assert.True(evictor.OnSpoiled(least, 100));
        Assert.False(evictor.OnSpoiled(least, 115));
        Assert.True(evictor.OnSpoiled(least, 116));
        Assert.Empty(verdicts);
    }

    [Fact]
    public void No_frame_is_spent_on_a_trial_with_fewer_than_the_least_group()
    {
        evictor.OnSpoiled(Star.Without(), 1);
        Assert.Equal([6, 5, 4], evictor.BarredAt(1));
        Assert.True(evictor.Accepts(Star.Without(3, 4, 5, 6), 1));

        Assert.False(evictor.Accepts(Star.Without(2, 3, 4, 5, 6), 1));
        Assert.Equal([6], evictor.BarredAt(1));
    }

    [Fact]
    public void No_term_ends_during_a_search()
    {
        Run(Star, until: 3, silences: _ => [4]);
        evictor.OnSpoiled(Star.Without(4), 60);

        Assert.False(evictor.IsDue(100));
        Assert.Contains(4, evictor.BarredAt(100));
    }

    [Fact]
    public void An_eviction_for_silence_ends_a_search()
    {
        evictor.OnSpoiled(Star.Without(), 1);
        for (var at = 2; at <= 4; at++)
            evictor.OnSilent(Star.Without(evictor.BarredAt(at)), [1], at);

        Assert.Equal([(1, Offence.Silent)], Verdicts);
        Assert.Equal([1], evictor.BarredAt(5));
    }

    [Fact]
    public void A_node_that_spoils_sums_again_is_evicted_again_once_no_other_can_be_blamed()
    {
        Run(Star, until: 100, spoils: tree => tree.Holds(4));
        Assert.Equal([(4, Offence.SpoiledSums), (4, null), (4, Offence.SpoiledSums)], Verdicts);
        Assert.Equal(3, verdicts[2].Frame - verdicts[1].Frame);
    }

    [Fact]
    public void A_node_that_is_silent_again_is_evicted_again_for_silence()
    {
        Run(Star, until: 100, silences: _ => [4]);
        Assert.Equal([(4, Offence.Silent), (4, null), (4, Offence.Silent)], Verdicts);

        // One frame shows that it is still silent, and each of two trials leaves out half of the others.
        Assert.Equal(3, verdicts[2].Frame - verdicts[1].Frame);
    }

    [Theory]
    [InlineData(255, false)]
    [InlineData(256, true)]
    public void A_node_that_is_back_is_held_in_every_trial_until_its_probation_lapses(int later, bool leftOut)
    {
        Run(Star, until: 3, silences: _ => [6]);
        evictor.BarredAt(1000);
        evictor.OnSpoiled(Star.Without(), 1000 + later);
        Assert.Equal(leftOut, evictor.BarredAt(1000 + later).Contains(6));
    }

    [Fact]
    public void Of_two_nodes_on_probation_the_later_to_come_back_is_the_accused()
    {
        Run(Star, until: 3, silences: _ => [5, 6]);
        evictor.BarredAt(100);
        evictor.BarredAt(101);
        evictor.OnSpoiled(Star.Without(), 102);

        Assert.True(evictor.Accepts(Star.Without(5), 102));
        Assert.False(evictor.Accepts(Star.Without(6), 102));
    }

    [Fact]
    public void A_child_whose_parent_throws_its_words_away_is_cleared_when_it_comes_back()
    {
        Run(Diamond, until: 100, silences: tree => tree.RelaysOf(3).Contains(1) ? [3] : []);
        Assert.Equal([(3, Offence.Silent), (3, null), (1, Offence.SpoiledSums)], Verdicts);
    }

    [Fact]
    public void A_relay_on_probation_is_tried_before_its_silent_child_gets_a_strike()
    {
        Run(Diamond, until: 3, silences: _ => [1]);
        Run(Diamond, until: 100, silences: tree => tree.RelaysOf(3).Contains(1) ? [3] : []);
        Assert.Equal([(1, Offence.Silent), (1, null), (1, Offence.SpoiledSums)], Verdicts);
    }

    [Fact]
    public void The_victims_of_a_relay_are_let_back_in_early_when_a_trial_with_them_works()
    {
        var layout = new Layout((0, 1), (0, 2), (1, 3), (2, 3), (1, 4), (2, 4));
        int[] Victims(StandingTree tree) => Array.FindAll([3, 4], child => tree.RelaysOf(child).Contains(1));
        Run(layout, until: 3, silences: Victims);
        evictor.BarredAt(67);

        // Node 2 misses this tree, which leaves nobody to spare for the trials but the evicted node 4.
        evictor.OnSilent(layout.Without(2, 4), [3], 68);

        Assert.Equal([1], evictor.BarredAt(68));
        evictor.OnSummed(layout.Without(1), 69);
        Assert.Equal((4, null, 69), verdicts[^1]);
    }

    [Fact]
    public void A_relay_that_hides_a_member_is_evicted_at_the_cost_of_no_frame()
    {
        evictor.Accepts(Diamond.Without(), 0);
        evictor.Accepts(Diamond.Without(3), 0);
        Assert.True(evictor.IsDue(64));

        Assert.Equal([1], evictor.BarredAt(64));
        Assert.False(evictor.Accepts(Diamond.Without(1), 64));
        Assert.Empty(evictor.BarredAt(64));
        Assert.False(evictor.Accepts(Diamond.Without(3), 64));

        Assert.Equal([(1, Offence.HidMembers, 64)], verdicts);
        Assert.Equal([1], evictor.BarredAt(64));
    }

    [Fact]
    public void A_search_that_clears_its_last_suspect_is_over_and_the_next_good_sum_is_an_ordinary_one()
    {
        var four = Layout.Star(4);
        evictor.OnSpoiled(four.Without(), 1);

        Assert.True(evictor.OnSummed(four.Without(evictor.BarredAt(1)), 2));
        Assert.True(evictor.OnSummed(four.Without(evictor.BarredAt(2)), 3));
        Assert.False(evictor.OnSummed(four.Without(evictor.BarredAt(3)), 4));
    }

    [Fact]
    public void A_search_whose_trials_are_all_unusable_ends_and_any_tree_is_accepted_again()
    {
        var four = Layout.Star(4);
        evictor.OnSpoiled(four.Without(), 1);
        Assert.Equal(
            [false, false, false, true],
            Enumerable.Range(0, 4).Select(_ => evictor.Accepts(four.Without(1, 2), 1))
        );
    }

    [Fact]
    public void Once_a_trial_has_worked_silence_fails_a_trial_as_a_spoilt_sum_does()
    {
        var four = Layout.Star(4);
        evictor.OnSpoiled(four.Without(), 1);
        evictor.OnSummed(four.Without(evictor.BarredAt(1)), 2);
        evictor.OnSilent(four.Without(evictor.BarredAt(2)), [1], 3);
        Assert.Equal([(3, Offence.SpoiledSums, 3)], verdicts);
    }

    [Fact]
    public void A_trial_fails_if_the_accused_is_silent_or_a_relay_of_it_is()
    {
        Run(Diamond, until: 3, silences: _ => [3]);
        evictor.BarredAt(67);
        evictor.OnSilent(Diamond.Without(), [3], 68);

        // In the first trial node 3 is a child of node 2.
        foreach (var silent in (int[])[2, 3, 3])
            evictor.OnSilent(Diamond.Without(evictor.BarredAt(69)), [silent], 69);

        Assert.Equal((3, Offence.Silent, 69), verdicts[^1]);
    }

    /// <summary>Forms a tree for each frame, and tells the evictor what became of the frame.</summary>
    private void Run(
        Layout layout,
        int until,
        Func<StandingTree, int[]> silences = null,
        Func<StandingTree, bool> spoils = null
    )
    {
        for (var trees = 0; frame < until; trees++)
        {
            Assert.True(trees < 1000, "No tree is accepted.");
            var tree = layout.Without(evictor.BarredAt(frame));
            if (!evictor.Accepts(tree, frame))
                continue;
            frame++;
            if (Array.FindAll(silences?.Invoke(tree) ?? [], tree.Holds) is [_, ..] silent)
                evictor.OnSilent(tree, silent, frame);
            else if (spoils?.Invoke(tree) == true)
                evictor.OnSpoiled(tree, frame);
            else
                evictor.OnSummed(tree, frame);
        }
    }
}
