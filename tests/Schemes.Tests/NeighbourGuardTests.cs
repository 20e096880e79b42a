using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;
using Earshot.Node.Tests;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Schemes.Tests;

/// <summary>The hardened guard of node 5, which has neighbours 1, 2 and 7 and needs two partners.</summary>
public sealed class NeighbourGuardTests
{
    private static readonly int[] Neighbours = [1, 2, 7];
    private static readonly MaskSetup Setup = new(1, ParentWhole: true, GrandparentWhole: true);
    private static readonly Collect Batch = new(1, 4, 2);

    private readonly NodeSetup node = NodeAt(5, Hardened(minPartners: 2), Neighbours);

    [Fact]
    public void It_masks_with_each_neighbour_that_says_it_is_a_member()
    {
        var guarded = Greeted(Ack.Yes, Ack.No, Ack.Yes);
        Assert.IsType<SubtreeReport>(Assert.Single(guarded.Answers));
        AssertSums(guarded, Contribution.Readings, partners: [1, 7]);
    }

    [Theory]
    [InlineData(true, true, true)]
    [InlineData(null, false, true)]
    [InlineData(false, true, false)]
    public void Children_learn_if_a_neighbour_said_no_and_what_the_parent_found(bool? second, bool above, bool whole)
    {
        var guarded = new GuardedNode(node, 1, [7]);
        guarded.SetUp(Setup with { ParentWhole = above });
        Reply(guarded, Ack.Yes, second is { } member ? new Ack(member) : null, Ack.Yes);
        Assert.Equal([(7, new MaskSetup(1, ParentWhole: whole, GrandparentWhole: above))], guarded.OpenCalls);
    }

    [Fact]
    public void A_node_whose_grandparent_has_a_neighbour_outside_leaves_and_takes_its_subtree_along()
    {
        var guarded = new GuardedNode(node, 1, [7]);
        Assert.True(guarded.SetUp(Setup with { GrandparentWhole = false }));
        Assert.Equal([(7, new MaskSetup(1, false, false))], guarded.OpenCalls);
        guarded.Reply(7, SubtreeReport.Empty);

        Assert.False(guarded.Branch.IsMember);
        Assert.Equal(0, Assert.IsType<SubtreeReport>(Assert.Single(guarded.Answers)).Entries.Count);
    }

    [Fact]
    public void With_too_few_partners_it_tells_them_first_and_then_adds_only_masks_and_errors()
    {
        var guarded = Greeted(Ack.Yes, null, Ack.No);
        Assert.Equal([(1, new Withhold(1))], guarded.OpenCalls);
        Assert.Empty(guarded.Answers);

        guarded.Reply(1, Ack.Yes);
        Assert.Single(guarded.Answers);
        AssertSums(guarded, Contribution.MasksAndErrors, partners: [1]);
    }

    [Fact]
    public void One_neighbour_that_withholds_counts_once_and_is_still_masked_with()
    {
        var guarded = Greeted(Ack.Yes, Ack.Yes, Ack.Yes);
        Assert.True(guarded.Ask(2, new Withhold(1)));
        Assert.True(guarded.Ask(2, new Withhold(1)));

        Assert.Equal([Ack.Yes, Ack.Yes], guarded.Answers[1..]);
        AssertSums(guarded, Contribution.Readings, partners: Neighbours);
    }

    [Fact]
    public void A_node_that_falls_short_in_turn_tells_each_neighbour_once_and_masks_only_with_those_that_know()
    {
        var guarded = Greeted(Ack.Yes, Ack.Yes, Ack.Yes);
        guarded.Ask(2, new Withhold(1));
        guarded.Ask(7, new Withhold(1));
        Assert.Equal(2, guarded.Answers.Count);

        Reply(guarded, Ack.No, Ack.Yes, null);
        guarded.Ask(1, new Withhold(1));

        Assert.Equal(4, guarded.Answers.Count);
        Assert.Empty(guarded.OpenCalls);
        AssertSums(guarded, Contribution.MasksAndErrors, partners: [2]);
    }

    [Fact]
    public void News_that_comes_before_the_node_knows_its_partners_counts_too()
    {
        var guarded = new GuardedNode(node, 1, []);
        guarded.Ask(2, new Withhold(1));
        guarded.SetUp(Setup);
        Reply(guarded, Ack.Yes, Ack.Yes, Ack.No);
        Assert.Equal([(1, new Withhold(1)), (2, new Withhold(1))], guarded.OpenCalls);
    }

    [Fact]
    public void A_query_node_that_skips_the_set_up_gets_no_readings() =>
        AssertSums(new GuardedNode(node, 1, []), Contribution.MasksAndErrors, partners: []);

    [Fact]
    public void The_root_needs_no_partners()
    {
        var root = new GuardedNode(node, -1, []);
        root.SetUp(Setup);
        Reply(root, Ack.Yes, Ack.No, Ack.No);
        AssertSums(root, Contribution.Readings, partners: [1]);
    }

    [Fact]
    public void It_takes_no_other_profiles_calls_and_no_news_once_it_is_summing()
    {
        var guarded = Greeted(Ack.Yes, Ack.Yes, Ack.No);
        Assert.False(guarded.SetUp(RosterOf(0, 1, 5)));
        Assert.False(guarded.Ask(1, new RowQuery(1, 0, 1)));

        guarded.Guard.StartSumming();
        Assert.False(guarded.Ask(2, new Withhold(1)));
    }

    [Fact]
    public void A_later_tree_of_the_task_gets_only_frames_after_all_that_earlier_ones_had()
    {
        ISumGuard Summing(long epoch, int task = 0)
        {
            var guard = new GuardedNode(node, -1, [], epoch, new TaskId(task)).Guard;
            guard.StartSumming();
            return guard;
        }

        // Batches on one tree may overtake each other.
        var first = Summing(1);
        Assert.All([Batch, Batch with { First = 2 }], batch => Assert.Equal(Contribution.Readings, first.Spend(batch)));

        Assert.Equal(Contribution.Refused, Summing(2).Spend(new Collect(2, 5, 2)));
        Assert.Equal(Contribution.Readings, Summing(2).Spend(new Collect(2, 6, 1)));
        Assert.Equal(Contribution.Readings, Summing(1, task: 1).Spend(Batch));
    }

    private static void Reply(GuardedNode guarded, params Message[] replies)
    {
        foreach (var (neighbour, reply) in Neighbours.Zip(replies))
            guarded.Reply(neighbour, reply);
    }

    private static void AssertSums(GuardedNode guarded, Contribution contribution, int[] partners)
    {
        guarded.Guard.StartSumming();
        Assert.Equal(contribution, guarded.Guard.Spend(Batch));
        Assert.Equal(partners, guarded.Guard.MasksFor(Batch).Keys.Select(key => key.Partner));
    }

    /// <param name="replies">What each neighbour says when it is asked whether it is a member.</param>
    private GuardedNode Greeted(params Message[] replies)
    {
        var guarded = new GuardedNode(node, 1, []);
        Assert.True(guarded.SetUp(Setup));
        Reply(guarded, replies);
        return guarded;
    }
}
