using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Query;
using Earshot.Query.Eviction;
using Earshot.Query.Tests;
using Earshot.Schemes.Rosters;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Schemes.Tests;

/// <summary>A task of five nodes round the query node, of which a roster needs three.</summary>
public sealed class RosterReviewTests
{
    private static readonly int[] All = [0, 1, 2, 3, 4];

    private readonly Layout star = Layout.Star(5);
    private readonly List<QueryReport> reports = [];
    private readonly Formation formation;
    private readonly RosterReview review;

    public RosterReviewTests()
    {
        formation = QueryFixture.FormationOf(Sealed(), new TaskRequest(TheTask, new Bound(5), 100));
        review = QueryFixture.ReviewOf(Sealed(), formation, reports.Add);
    }

    [Fact]
    public void A_sum_of_the_whole_roster_is_reported_as_it_was_read()
    {
        Form();
        var read = Read(All);
        Assert.Equal((read, false), Review(Sum(All), read, 1));
    }

    [Fact]
    public void A_sum_that_lacks_a_member_is_lost_even_if_it_decodes()
    {
        Form();
        var (batch, reform) = Review(Sum(0, 1, 2, 4), Read([0, 1, 2, 4]), 1);

        Assert.Empty(batch.Contributors);
        Assert.Equal([null, null], batch.Frames);
        Assert.Equal((RetryAfter, false, true), (batch.Latency, batch.Withheld, reform));
    }

    [Fact]
    public void A_member_that_is_missing_from_the_sums_of_three_trees_is_evicted_for_a_term()
    {
        for (var frame = 1; frame <= 3; frame++)
        {
            Form();
            Review(Sum(0, 1, 2, 4), Unread(), frame);
        }

        Assert.Equal([new EvictionChanged(3, Offence.Silent, 3)], reports);
        Assert.Equal([3], review.BarredAt(4));
        Assert.Equal([false, true], [review.IsDue(66), review.IsDue(67)]);
    }

    [Fact]
    public void Only_the_first_failure_on_a_tree_counts_and_the_tree_stays_unwanted()
    {
        Form();
        for (var frame = 1; frame <= 5; frame++)
            Review(Sum(0, 1, 2, 4), Unread(), frame);

        Assert.True(Review(Sum(All), Read(All), 6).Reform);
        Assert.Empty(reports);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sum_of_all_that_is_still_masked_or_has_one_undecodable_frame_starts_a_search(bool masked)
    {
        Form();
        Assert.True(Review(Sum(All), masked ? Unread() : Read(All, secondDecodes: false), 1).Reform);
        Assert.NotEmpty(review.BarredAt(1));
    }

    [Fact]
    public void A_refused_call_asks_for_another_tree_and_is_held_against_nobody()
    {
        for (var frame = 1; frame <= 3; frame++)
        {
            Form();
            Assert.True(Review(Ack.No, Unread(), frame).Reform);
        }

        Assert.Empty(review.BarredAt(4));
    }

    [Theory]
    [InlineData(new[] { 2, 3, 4 }, true)]
    [InlineData(new[] { 3, 4 }, false)]
    public void An_empty_sum_is_withheld_if_the_roster_was_too_small_and_no_member_is_blamed(int[] down, bool withheld)
    {
        star.Down.UnionWith(down);
        Form();
        var (batch, reform) = Review(Sum(), Read([]), 1);

        Assert.Equal((withheld, false), (batch.Withheld, reform));
        Assert.True(Review(Sum() with { Changed = true }, Read([]), 2).Reform);
        Assert.False(Review(Ack.No, Unread(), 3).Batch.Withheld);
        Assert.Empty(review.BarredAt(3));
    }

    [Fact]
    public void A_member_whose_missing_certificate_leaves_the_roster_too_small_counts_as_silent()
    {
        star.Down.UnionWith([3, 4]);
        for (var frame = 1; frame <= 3; frame++)
        {
            Form((call, reply) => call is CertificateQuery ? CertificatesOf(0, 1) : reply);
            Assert.True(Review(Sum(), Read([]), frame).Reform);
        }

        Assert.Equal([new EvictionChanged(2, Offence.Silent, 3)], reports);
    }

    [Theory]
    [InlineData(new int[0], true, false)]
    [InlineData(new[] { 4 }, false, false)]
    [InlineData(new[] { 4 }, true, true)]
    public void A_good_sum_asks_for_another_tree_only_on_news_that_could_fill_a_place(int[] down, bool news, bool asks)
    {
        star.Down.UnionWith(down);
        Form();
        int[] members = [.. All.Except(down)];
        Assert.Equal(asks, Review(Sum(members) with { Changed = news }, Read(members), 1).Reform);
    }

    [Theory]
    [InlineData(5, 495, 0, true)]
    [InlineData(5, 0, 0, true)]
    [InlineData(5, 496, 0, false)]
    [InlineData(5, -1, 0, false)]
    [InlineData(4, 100, 0, false)]
    [InlineData(115, 100, 0, false)]
    [InlineData(5, 100, 2, false)]
    public void A_row_counts_only_with_the_announced_count_and_a_total_within_range(
        int count,
        double total,
        int inThinRow,
        bool counts
    )
    {
        Form();

        // All five have the first row, and only two have the second. Readings go from 0 to 99.
        var reply = Sum(All) with { Downlink = new([3, 3, 1, 1, 1]) };
        var read = new BatchSummed(All, [new(true, 0, [], new([total, 0], [count, inThinRow]))], RetryAfter);
        var (batch, reform) = Review(reply, read, 1);

        Assert.Equal((counts, !counts), (batch.Frames[0] is not null, reform));
        Assert.Equal(counts, review.BarredAt(1).Length == 0);
    }

    [Theory]
    [InlineData(new[] { 15, 55, 3, 1, 0 }, true)]
    [InlineData(new[] { 15, 44, 3, 1, 0 }, false)]
    [InlineData(new[] { 15, 136, 3, 1, 0 }, false)]
    [InlineData(new[] { 15, 55, 6, 1, 0 }, false)]
    [InlineData(new[] { 15, 55, 3, 4, 0 }, false)]
    [InlineData(new[] { 15, 55, 3, 1, 2 }, false)]
    public void A_row_counts_only_if_the_totals_of_its_statistics_are_possible(int[] totals, bool counts)
    {
        Form();

        // The tallies are the sum, the squares, the counts from 3 and from 5, and the count of a second column. All
        // five have the first column, and only two have the second.
        var scale = new Scale(1, 0, 9);
        Tally[] tallies = [new(0, 1, 0, 1, 10), new(0, 2, 0, 1, 82), new(0, 0, 3, 1, 2), new(0, 0, 5, 1, 2)];
        var format = new FixedPointFormat(1, scale, 1, 0, new Digits(1, 10, 1, 1))
        {
            Columns = 2,
            Tallies = new([scale, scale], [.. tallies, new(1, 0, 0, 1, 2), new(0, 0, 0, 1, 2)]),
        };
        var read = new BatchSummed(All, [new(true, 0, [], format.Read([.. totals, 5], 5))], RetryAfter);

        var (batch, _) = review.Review(Sum(All) with { Downlink = new([3, 3, 1, 1, 1]) }, read, format, 1);

        Assert.Equal(counts, batch.Frames[0] is not null);
    }

    [Fact]
    public void A_tree_on_which_all_fall_silent_counts_against_nobody_unless_the_next_does_too()
    {
        for (var frame = 1; frame <= 40; frame++)
        {
            Form();
            Assert.Equal(
                frame % 2 == 1,
                frame % 2 == 1 ? Review(Sum(0), Unread(), frame).Reform : Review(Sum(All), Read(All), frame).Reform
            );
        }

        Assert.Empty(reports);
        for (var frame = 41; frame <= 44; frame++)
        {
            Form();
            Review(Sum(0), Unread(), frame);
        }

        Assert.Equal([1, 2, 3, 4], review.BarredAt(45));
    }

    private static PartialSum Sum(params int[] contributors) => SumOf([], contributors);

    private static BatchSummed Read(int[] contributors, bool secondDecodes = true) =>
        new(contributors, [new(true, 0, [], null), new(secondDecodes, 0, [], null)], RetryAfter);

    private static BatchSummed Unread() => new([], new FrameSum[2], RetryAfter);

    private (BatchSummed Batch, bool Reform) Review(Message reply, BatchSummed read, int frame) =>
        review.Review(reply, read, Table, frame);

    private void Form(Func<TreeCall, Message, Message> tamper = null)
    {
        star.Form(formation, review.BarredAt(0), tamper);
        Assert.True(review.AcceptsTree(0));
    }
}
