using Earshot.Cluster.Coordinating;
using Earshot.Emulation.Results;

namespace Earshot.Cluster.Tests;

/// <summary>What is said of a lost worker's tasks. In the frames here, an x is lost and a d is decoded.</summary>
public sealed class StoppedTaskTests
{
    [Theory]
    [InlineData("ddxxxxdd", 2, 4, true)]
    [InlineData("xdxxdxxx", 2, 2, true)]
    [InlineData("dddd", 2, 0, true)]
    [InlineData("ddxxxx", 2, 4, false)]
    [InlineData("dd", 2, 0, false)]
    public void The_frames_say_how_many_were_lost_and_whether_the_task_resumed(
        string frames,
        int reported,
        int lost,
        bool resumed
    ) => Assert.Equal(new StoppedTask("t", lost, resumed), Stopped("t", frames, reported));

    [Fact]
    public void A_task_that_resumed_on_a_late_worker_is_told_from_one_that_did_not() =>
        Assert.Equal(
            "a had the query nodes of 2 tasks (over, on). The frames that it had reported are kept, and 8 frames "
                + "after them are lost. 1 task (on) resumed. 1 task (over) did not resume.",
            ClusterSummary.Describe("a", [Stopped("over", "dxxxxx", 1), Stopped("on", "dxxxdd", 1)], replaced: true)
        );

    private static StoppedTask Stopped(string name, string frames, int reported) =>
        StoppedTask.Of(
            name,
            [
                .. frames.Select(grade => new FrameResult(
                    grade == 'x' ? FrameStatus.Lost : FrameStatus.Decoded,
                    [],
                    0,
                    TimeSpan.Zero
                )),
            ],
            reported
        );
}
