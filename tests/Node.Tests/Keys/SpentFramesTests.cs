using Earshot.Codes;
using Earshot.Node.Keys;

namespace Earshot.Node.Tests;

public sealed class SpentFramesTests
{
    [Fact]
    public void A_frame_is_spent_once_and_one_far_ahead_spends_no_other()
    {
        var (spent, model, random) = (new SpentFrames(), new HashSet<int>(), new KeyedRandom(1, Purpose.Trial));
        Assert.True(spent.TrySpend(int.MaxValue - 1, int.MaxValue));
        for (var i = 0; i < 2000; i++)
        {
            var frames = Enumerable.Range(random.Next(1500), 1 + random.Next(4)).ToArray();
            var fresh = !model.Overlaps(frames);
            Assert.Equal(fresh, spent.TrySpend(frames[0], frames[^1] + 1));
            model.UnionWith(fresh ? frames : []);
        }
    }

    [Fact]
    public void Scattered_requests_make_a_node_forget_no_spent_frame()
    {
        var spent = new SpentFrames(spentBefore: 10);
        int[] frames = [.. Enumerable.Range(0, 1500).Select(i => 11 + (2 * i))];
        Assert.All(frames, frame => Assert.True(spent.TrySpend(frame, frame + 1)));
        Assert.All(frames.Append(9), frame => Assert.False(spent.TrySpend(frame, frame + 1)));
    }

    [Theory]
    [InlineData(1024, true)]
    [InlineData(1025, false)]
    public void Past_1024_runs_the_narrowest_gap_counts_as_spent_and_no_other(int runs, bool gapIsFree)
    {
        var spent = new SpentFrames();

        // A run starts at every tenth frame. Its three frames are joined from both sides, and so count once.
        for (var run = 0; run < runs - 1; run++)
        {
            foreach (var frame in (int[])[(10 * run) + 1, 10 * run, (10 * run) + 2])
                Assert.True(spent.TrySpend(frame, frame + 1));
        }

        spent.TrySpend(5004, 5005);

        Assert.Equal(gapIsFree, spent.TrySpend(5003, 5004));
        Assert.All([3, 5005, 10_003], frame => Assert.True(spent.TrySpend(frame, frame + 1)));
    }
}
