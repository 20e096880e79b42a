using Akka.Actor;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Node.Tests;
using Earshot.Query.Eviction;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Query.Tests;

/// <summary>When a query actor on node 0 asks for frames, when it rests, and when it forms another tree.</summary>
public sealed class QueryPaceSpec : ActorSpec
{
    private static readonly int[] All = [0, 1, 2, 3];
    private static readonly TimeSpan Tick = TimeSpan.FromTicks(1);
    private static readonly TaskRequest Request = new(Task, new Bound(4), EndFrame: 100) { Roster = All };

    private readonly Layout star = Layout.Star(4);
    private readonly List<QueryReport> reports = [];

    [Fact]
    public void A_paced_task_rests_for_its_interval_after_each_frame()
    {
        var interval = TimeSpan.FromMinutes(1);
        StartSumming(Request with { Interval = interval });
        Answer(ExpectCall<Collect>(0), Sum(All));
        Advance(interval - Tick);
        ExpectSilence();

        Advance(Tick);
        Assert.Equal(new Collect(1, 1, 1), ExpectCall<Collect>(0).Packet.Body);
        ExpectSilence();
    }

    [Theory]
    [InlineData(false, new[] { 1, 2, 3 }, true)]
    [InlineData(false, new[] { 2, 3 }, false)]
    [InlineData(true, new[] { 2, 3 }, true)]
    public void A_tree_too_small_for_a_sum_gets_a_frame_in_each_retry_interval(bool isSealed, int[] down, bool rests)
    {
        star.Down.UnionWith(down);
        StartSumming(Request, isSealed ? Sealed() : Paper());
        Answer(ExpectCall<Collect>(0), Sum(isSealed ? [] : [.. All.Except(down)]));
        if (rests)
        {
            Advance(RetryAfter - Tick);
            ExpectSilence();
            Advance(Tick);
        }

        ExpectCall<Collect>(0);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void After_sitting_idle_for_longer_than_a_call_may_take_it_forms_a_new_tree(int ticksMore, bool reforms)
    {
        StartSumming(Request with { Interval = RetryAfter }, released: 1);
        Advance(RetryAfter);
        Answer(ExpectCall<Collect>(0), Sum(All));
        Advance(Policy.Timing.CallTimeout(0) + RetryAfter + (ticksMore * Tick));

        Tell(new Release(2));
        Assert.Equal(reforms, Expect(0, PacketKind.Call).Packet.Body is Explore);
    }

    [Theory]
    [InlineData(new int[0], true, false)]
    [InlineData(new[] { 3 }, false, false)]
    [InlineData(new[] { 3 }, true, true)]
    public void A_whole_sum_leads_to_a_new_tree_only_on_news_that_could_fill_it(int[] down, bool news, bool reforms)
    {
        star.Down.UnionWith(down);
        StartSumming(Request);
        Answer(ExpectCall<Collect>(0), Sum([.. All.Except(down)]) with { Changed = news });
        Assert.Equal(reforms, Expect(0, PacketKind.Call).Packet.Body is Explore);
    }

    [Fact]
    public void A_new_tree_waits_for_the_batches_on_their_way_and_then_starts_with_one_frame()
    {
        star.Down.Add(3);
        StartSumming(Request);
        Answer(ExpectCall<Collect>(0), Sum(0, 1, 2));
        var (second, third) = (ExpectCall<Collect>(0), ExpectCall<Collect>(0));
        Assert.Equal(second.Packet.CallId, third.Packet.Settled);

        Answer(second, Ack.No);
        ExpectSilence();
        Answer(third, Ack.No);
        star.Down.Clear();
        Form();

        Assert.Equal(new Collect(2, 3, 1), ExpectCall<Collect>(0).Packet.Body);
    }

    [Fact]
    public void A_later_query_actors_calls_outrank_its_forerunners_and_it_ignores_the_replies_to_those()
    {
        StartQuery(Request with { Attempt = 1 }, Paper());
        Tell(new Begin());
        var call = ExpectCall<Explore>(0);
        Answer(call with { Packet = call.Packet with { CallId = 1 } }, Explored.Yes);

        Assert.True(call.Packet.CallId > uint.MaxValue);
        ExpectSilence();
    }

    [Fact]
    public void Frames_that_are_released_while_the_tree_forms_are_not_forgotten()
    {
        StartQuery(Request, Paper());
        Tell(new Begin());
        Tell(new Release(1));
        Form();
        ExpectCall<Collect>(0);
    }

    [Fact]
    public void Frames_that_are_released_while_the_sensors_are_set_up_are_asked_for_afterwards()
    {
        StartQuery(Request, Paper());
        Tell(new Begin());
        for (var step = 0; step < 2; step++)
            AnswerNextCall();
        Tell(new Release(1));
        ExpectSilence();

        Tell(new Proceed(Symbols));
        ExpectCall<Collect>(0);
    }

    [Fact]
    public void A_batch_that_a_cancelled_run_did_not_read_is_not_reported_as_lost()
    {
        StartSumming(Request with { Cancellation = new CancellationToken(true) });
        Answer(ExpectCall<Collect>(0), Sum(All));
        Assert.Empty(Reported<BatchSummed>());
    }

    [Fact]
    public void The_time_before_a_tree_stood_does_not_count_as_idle()
    {
        StartQuery(Request, Paper());
        Advance(2 * Policy.Timing.CallTimeout(0));
        Tell(new Release(1));
        Tell(new Begin());
        Form();
        ExpectCall<Collect>(0);
    }

    [Fact]
    public void The_task_is_reported_closed_only_when_its_node_has_confirmed_that()
    {
        StartSumming(Request with { EndFrame = 1 });
        var collect = ExpectCall<Collect>(0);
        Answer(collect, Sum(All));
        var close = ExpectCall<Close>(0);
        Answer(collect, Sum(All));
        Assert.Empty(Reported<TaskClosed>());

        Watch(Actor);
        Answer(close, Ack.Yes);
        ExpectTerminated(Actor, TimeSpan.FromMinutes(1));
        Assert.IsType<TaskClosed>(reports[^1]);
    }

    [Fact]
    public void A_frame_that_a_compromised_query_node_skips_is_reported_as_lost()
    {
        StartSumming(Request with { Choice = new MemberChoice(1, null) { Skips = frame => frame == 0 } });
        Assert.Equal(1, ((Collect)ExpectCall<Collect>(0).Packet.Body).First);
        Assert.Null(Assert.Single(Assert.Single(Reported<BatchSummed>()).Frames));
    }

    [Fact]
    public void Under_a_roster_a_silent_member_is_barred_and_the_tree_is_formed_again_when_its_term_is_over()
    {
        StartSumming(Request, Sealed(), released: 67);
        for (var strike = 0; strike < 3; strike++)
        {
            Answer(ExpectCall<Collect>(0), Sum(0, 1, 2));
            Form();
        }

        Assert.Equal([0, 1, 2], Reported<TreeFormed>()[^1].Entries.Select(entry => entry.Node));
        var frame = 3;
        while (frame < 67)
        {
            var call = ExpectCall<Collect>(0);
            var count = ((Collect)call.Packet.Body).Count;
            Answer(call, SumOf(new int[count * Code.N], 0, 1, 2));
            frame += count;
        }

        ExpectSilence();
        Tell(new Release(68));
        Assert.Null(((Explore)ExpectCall<Explore>(0).Packet.Body).Scope.Barred);
        Assert.Equal([new(3, Offence.Silent, 3), new(3, null, 67)], Reported<EvictionChanged>());
    }

    [Fact]
    public void Under_a_roster_no_frame_is_spent_on_a_trial_that_is_too_small()
    {
        StartSumming(Request, Sealed());
        star.Down.Add(1);
        Answer(ExpectCall<Collect>(0), Sum(All) with { MaskBalance = 1 });
        Form();

        // Without node 1, only the trial that leaves out node 1 has three members.
        Assert.Equal([0, 2, 3], Reported<TreeFormed>()[^1].Entries.Select(entry => entry.Node));
    }

    private static PartialSum Sum(params int[] contributors) => SumOf(Codeword(0), contributors);

    private List<T> Reported<T>()
    {
        Settle();
        return [.. reports.OfType<T>()];
    }

    private void StartQuery(TaskRequest request, NetworkPolicy policy)
    {
        var host = NodeAt(0, policy, []);
        Action<QueryReport> report = reports.Add;
        Start(Props.Create(() => new QueryActor(host, request, Port, report)));
    }

    private void StartSumming(TaskRequest request, NetworkPolicy policy = null, int released = 100)
    {
        StartQuery(request, policy ?? Paper());
        Tell(new Release(released));
        Tell(new Begin());
        Form();
    }

    private void AnswerNextCall()
    {
        var call = Expect(0, PacketKind.Call);
        Answer(call, star.Answer((TreeCall)call.Packet.Body));
    }

    /// <summary>Answers the calls that form a tree until one is reported, and lets the summing go on.</summary>
    private void Form()
    {
        for (var (trees, calls) = (Trees(), 0); Trees() == trees; calls++)
        {
            Assert.True(calls < 100, "No tree is reported.");
            AnswerNextCall();
        }

        Tell(new Proceed(Symbols));

        int Trees() => Reported<TreeFormed>().Count;
    }
}
