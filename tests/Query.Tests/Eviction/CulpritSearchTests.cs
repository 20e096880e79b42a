using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

public sealed class CulpritSearchTests
{
    private static readonly Layout Star = Layout.Star(9);

    public static TheoryData<int> Members => [1, 2, 3, 4, 5, 6, 7, 8];

    [Theory]
    [MemberData(nameof(Members))]
    public void A_lone_culprit_among_eight_is_found_in_at_most_five_trials(int culprit)
    {
        var search = SearchOf(Star, [5, 6, 7, 8], [1, 2, 3, 4]);
        Assert.InRange(Run(search, Star, tree => tree.Holds(culprit)), 1, 5);
        Assert.Equal((culprit, true), (search.Culprit, search.HasWorked));
    }

    [Fact]
    public void A_relay_is_blamed_and_not_the_nodes_that_are_cut_off_with_it()
    {
        var line = Layout.Line(6);
        var search = SearchOf(line, [2]);
        Run(search, line, tree => tree.Holds(2));
        Assert.Equal(2, search.Culprit);
    }

    [Fact]
    public void Nodes_that_a_trial_cut_off_are_suspects_too_and_the_nearer_half_returns_first()
    {
        var line = Layout.Line(6);
        var search = SearchOf(line, [2]);
        search.OnWorked(line.Without(2));
        Assert.Equal([4, 5], search.Barred);
    }

    [Fact]
    public void Nobody_is_blamed_if_the_trouble_has_gone_away()
    {
        var search = SearchOf(Star, [5, 6, 7, 8]);
        Run(search, Star, _ => false);
        Assert.Equal((null, true), (search.Culprit, search.HasWorked));
    }

    [Fact]
    public void Nobody_is_blamed_if_no_opening_works()
    {
        var search = SearchOf(Star, [1], [2], [3]);
        Assert.Equal(3, Run(search, Star, _ => true));
        Assert.Equal((null, false), (search.Culprit, search.HasWorked));
    }

    [Fact]
    public void A_search_without_openings_is_over_at_once_and_bars_nobody()
    {
        var search = SearchOf(Star);
        Assert.True(search.IsOver);
        Assert.Empty(search.Barred);
    }

    [Fact]
    public void The_evicted_stay_out_of_every_trial()
    {
        var search = new CulpritSearch([1, 2, 3], [new Exclusion([2, 3], Evicted: [8])], null);
        Assert.Equal([2, 3, 8], search.Barred);
        search.OnWorked(Star.Without(2, 3, 8));
        Assert.Equal([3, 8], search.Barred);
    }

    [Fact]
    public void An_opening_that_leaves_no_usable_tree_is_tried_in_halves_before_the_next()
    {
        var (search, tried) = (SearchOf(Star, [1, 2, 3], [4]), new List<string>());
        for (; !search.IsOver && tried.Count < 10; search.OnUnusable())
            tried.Add(string.Join(' ', search.Barred));
        Assert.Equal(["1 2 3", "1", "2 3", "2", "3", "4"], tried);
    }

    [Fact]
    public void Openings_are_halved_only_32_times()
    {
        var (search, trials) = (SearchOf(Star, [.. Enumerable.Range(1, 1000)]), 0);
        for (; !search.IsOver && trials < 1000; trials++)
            search.OnUnusable();
        Assert.Equal(1 + (2 * 32), trials);
    }

    [Fact]
    public void An_unusable_tree_after_one_that_worked_ends_the_search_without_a_verdict()
    {
        var search = SearchOf(Star, [5, 6, 7, 8], [1]);
        search.OnWorked(Star.Without(search.Barred));
        search.OnUnusable();
        Assert.Equal((true, null), (search.IsOver, search.Culprit));
    }

    private static CulpritSearch SearchOf(Layout layout, params int[][] exclusions) =>
        new(layout.Without().Others, exclusions.Select(nodes => new Exclusion(nodes, [])), null);

    /// <summary>Gives the number of trials.</summary>
    private static int Run(CulpritSearch search, Layout layout, Func<StandingTree, bool> fails)
    {
        var trials = 0;
        for (; !search.IsOver; trials++)
        {
            Assert.True(trials < 100, "The search never ends.");
            var tree = layout.Without(search.Barred);
            if (fails(tree))
                search.OnFailed();
            else
                search.OnWorked(tree);
        }

        return trials;
    }
}
