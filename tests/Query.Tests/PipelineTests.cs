using Earshot.Node.Messages;
using static Earshot.Node.Tests.Fixture;

namespace Earshot.Query.Tests;

/// <summary>A batch has up to 16 frames, and a window four batches.</summary>
public sealed class PipelineTests
{
    private static readonly TaskRequest Request = new(TheTask, new Bound(3), EndFrame: 1000);

    private Pipeline pipeline;
    private long lastCall;

    [Fact]
    public void The_frames_on_their_way_double_from_one_up_to_a_full_window()
    {
        Start(Request);
        Assert.Equal(["1", "2", "4", "8", "16", "16 16", "16 16 16 16", "16 16 16 16"], Rounds(8));
    }

    [Fact]
    public void A_tree_that_is_short_of_members_gets_single_frames_and_two_at_most()
    {
        Start(Request);
        Assert.Equal(["1", "1 1", "1 1"], Rounds(3, shortOfMembers: true));
    }

    [Fact]
    public void A_paced_task_asks_for_single_frames_and_a_window_of_them_at_most()
    {
        Start(Request with { Interval = RetryAfter });
        Assert.Equal(["1", "1 1", "1 1 1 1", "1 1 1 1"], Rounds(4));
    }

    [Fact]
    public void It_asks_for_no_frame_before_its_first_past_its_last_or_not_yet_released()
    {
        Start(Request with { FirstFrame = 10, EndFrame = 14 }, released: 12);
        Assert.Equal(["1", "1", ""], Rounds(3));
        Assert.Equal((12, false, false), (pipeline.NextFrame, pipeline.HasWork, pipeline.IsFinished));

        pipeline.Release(100);
        pipeline.Release(0);
        Assert.False(pipeline.HasWork);
        pipeline.Release(100);
        Assert.Equal(["1"], Rounds(1));
        Assert.Equal([new Collect(1, 13, 1)], Open());
        Assert.False(pipeline.IsFinished);
        AnswerAll();
        Assert.True(pipeline.IsFinished);
    }

    [Theory]
    [InlineData(7, true, "1")]
    [InlineData(8, true, "8")]
    [InlineData(7, false, "8")]
    public void It_starts_slowly_again_only_if_it_had_run_dry(int released, bool answered, string next)
    {
        Start(Request, released);
        Rounds(2);
        Open();
        if (answered)
            AnswerAll();
        pipeline.Release(1000);
        AnswerAll();
        Assert.Equal([next], Rounds(1));
    }

    [Fact]
    public void Answers_are_given_in_the_order_of_asking_each_with_the_time_that_it_took()
    {
        Start(Request with { Interval = RetryAfter });
        Rounds(1);
        pipeline.TryOpen(1, callId: 7, 1 * RetryAfter, false);
        pipeline.TryOpen(1, callId: 8, 2 * RetryAfter, false);
        pipeline.OnReply(8, Ack.Yes, 3 * RetryAfter);
        pipeline.OnReply(6, Ack.Yes, 3 * RetryAfter);
        Assert.Equal((null, 7), (pipeline.TryTakeAnswered(), pipeline.OldestCall));

        pipeline.OnReply(7, null, 5 * RetryAfter);
        var (first, second) = (pipeline.TryTakeAnswered(), pipeline.TryTakeAnswered());

        Assert.Equal((1, Ack.No, 4 * RetryAfter), (first.Call.First, first.Reply, first.Latency));
        Assert.Equal((2, Ack.Yes, RetryAfter), (second.Call.First, second.Reply, second.Latency));
        Assert.Null(pipeline.OldestCall);
    }

    [Fact]
    public void A_skipped_frame_is_never_asked_for_and_is_passed_once_all_before_it_are_answered()
    {
        Start(Request with { Choice = new MemberChoice(1, null) { Skips = frame => frame >= 2 } }, released: 3);
        Assert.False(pipeline.TrySkip());
        Rounds(1);
        Assert.Equal([new Collect(1, 1, 1)], Open());
        Assert.False(pipeline.TrySkip());

        AnswerAll();
        Assert.Equal([true, false], [pipeline.TrySkip(), pipeline.TrySkip()]);
        Assert.Equal(3, pipeline.NextFrame);
    }

    private void Start(TaskRequest request, int released = int.MaxValue)
    {
        pipeline = QueryFixture.PipelineOf(Paper(), request);
        pipeline.Release(released);
    }

    private List<Collect> Open(bool shortOfMembers = false)
    {
        var calls = new List<Collect>();
        while (calls.Count < 100 && pipeline.TryOpen(1, ++lastCall, TimeSpan.Zero, shortOfMembers) is { } call)
            calls.Add(call);
        return calls;
    }

    private void AnswerAll()
    {
        for (var answered = 0; answered < 100 && pipeline.OldestCall is { } call; answered++)
        {
            pipeline.OnReply(call, Ack.Yes, TimeSpan.Zero);
            Assert.NotNull(pipeline.TryTakeAnswered());
        }
    }

    /// <summary>In each round all that fits is asked for and then answered. Gives the sizes of the batches.</summary>
    private string[] Rounds(int count, bool shortOfMembers = false)
    {
        var rounds = new string[count];
        for (var i = 0; i < count; i++)
        {
            rounds[i] = string.Join(' ', Open(shortOfMembers).Select(call => call.Count));
            AnswerAll();
        }

        return rounds;
    }
}
