using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

public sealed class StrikesTests
{
    private readonly Strikes strikes = new();

    [Fact]
    public void Three_strikes_in_a_row_are_enough() => Assert.Equal(3, StrikesUntilEvicted(1, frame: 0));

    [Theory]
    [InlineData(4, false)]
    [InlineData(3, true)]
    [InlineData(1, true)]
    public void A_node_that_answers_four_frames_for_each_outage_is_never_evicted(int answered, bool evicted)
    {
        var verdicts = Enumerable
            .Range(0, 200)
            .Select(frame =>
            {
                strikes.OnAnswered([1], answered, frame);
                return strikes.Add(1, frame);
            });

        Assert.Equal(evicted, verdicts.Contains(true));
    }

    [Theory]
    [InlineData(2, 255, 5)]
    [InlineData(2, 256, 3)]
    [InlineData(40, 0, 16)]
    public void Each_recent_comeback_asks_for_one_more_strike_up_to_a_bound(int comebacks, int framesLater, int needed)
    {
        foreach (var node in Enumerable.Range(10, comebacks))
        {
            strikes.Add(node, 0);
            strikes.OnAnswered([node], 1, 0);
            strikes.OnAnswered([node], 1, 0);
        }

        Assert.Equal(needed, StrikesUntilEvicted(1, framesLater));
    }

    private int StrikesUntilEvicted(int node, int frame) =>
        Enumerable.Range(1, 100).First(_ => strikes.Add(node, frame));
}
