using Earshot.Node.Messages;
using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

public sealed class StandingTreeTests
{
    // One branch is 0, 1, 2, 3 and the other is 0, 4.
    private static readonly StandingTree Tree = new Layout((0, 1), (1, 2), (2, 3), (0, 4)).Without();

    [Fact]
    public void The_others_are_all_but_the_root_in_order_of_rank() => Assert.Equal([1, 4, 2, 3], Tree.Others);

    [Theory]
    [InlineData(3, new[] { 2, 1 })]
    [InlineData(1, new int[0])]
    [InlineData(0, new int[0])]
    [InlineData(9, new int[0])]
    public void A_nodes_relays_lie_between_it_and_the_root_nearest_first(int node, int[] relays) =>
        Assert.Equal(relays, Tree.RelaysOf(node));

    [Fact]
    public void False_parents_that_form_a_circle_or_lead_out_of_the_tree_end_the_way()
    {
        (int Node, int Parent)[] claims = [(0, -1), (1, 2), (2, 1), (3, 9)];
        var tree = new StandingTree(0, [.. claims.Select(c => new TreeEntry(new Rank(1, 0, c.Node), c.Parent))], []);

        Assert.InRange(tree.RelaysOf(1).Take(100).Count(), 1, claims.Length);
        Assert.Empty(tree.RelaysOf(3));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2, 3, 4 }, new int[0])]
    [InlineData(new[] { 0, 1, 2, 4 }, new[] { 3 })]
    [InlineData(new[] { 0, 4 }, new[] { 1 })]
    [InlineData(new[] { 0, 1 }, new[] { 4, 2 })]
    public void A_silent_branch_is_held_against_its_highest_member_alone(int[] contributors, int[] silent) =>
        Assert.Equal(silent, Tree.SilentAmong(contributors));

    [Fact]
    public void A_relay_that_passed_words_on_answers_only_for_itself() =>
        Assert.Equal([1, 2], Tree.SilentAmong([0, 3, 4]));

    [Fact]
    public void A_relay_that_is_no_member_is_never_called_silent() =>
        Assert.Equal([2], (Tree with { Members = [0, 2, 3, 4] }).SilentAmong([0, 4]));
}
