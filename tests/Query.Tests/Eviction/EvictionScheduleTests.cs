using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

public sealed class EvictionScheduleTests
{
    private readonly EvictionSchedule terms = new();

    [Fact]
    public void A_first_term_is_over_after_64_frames()
    {
        Assert.Null(terms.Due(1000));
        terms.Begin(3, frame: 10);
        Assert.Equal([null, 3], [terms.Due(73), terms.Due(74)]);
    }

    [Fact]
    public void A_node_that_offends_again_at_once_serves_longer_and_one_that_behaves_starts_afresh()
    {
        var frame = 0;
        foreach (var term in (int[])[64, 256, 256])
        {
            terms.Begin(3, frame);
            frame += term;
            Assert.Equal([null, 3], [terms.Due(frame - 1), terms.Due(frame)]);
            terms.End(3);
        }

        terms.Begin(3, frame + 256);
        Assert.Equal(3, terms.Due(frame + 256 + 64));
    }

    [Fact]
    public void Nodes_are_due_in_the_order_in_which_their_terms_ended_and_then_by_address()
    {
        terms.Begin(2, 5);
        terms.Begin(9, 0);
        terms.Begin(1, 5);
        Assert.Equal([1, 2, 9], terms.Evicted);

        foreach (var node in (int[])[9, 1, 2])
        {
            Assert.Equal(node, terms.Due(100));
            Assert.True(terms.End(node));
        }

        Assert.Empty(terms.Evicted);
        Assert.False(terms.End(9));
    }

    [Fact]
    public void A_term_that_ends_past_the_last_frame_does_not_wrap_round()
    {
        terms.Begin(3, int.MaxValue - 1);
        Assert.Null(terms.Due(int.MaxValue));
    }
}
