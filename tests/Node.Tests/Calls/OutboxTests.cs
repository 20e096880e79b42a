using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using static Earshot.Node.Tests.Fixture;

namespace Earshot.Node.Tests;

/// <summary>Times here are counted in retry intervals.</summary>
public sealed class OutboxTests
{
    private static readonly Enrol Body = new(1);

    private readonly FakePort port = new();
    private readonly NodeSetup node = NodeAt(5, Paper(), [1, 2]);
    private readonly List<(int From, Message Reply, double At)> ended = [];
    private Outbox outbox;

    public OutboxTests() => outbox = OutboxOf(node);

    private double Now => port.Now / RetryAfter;

    [Fact]
    public void A_reply_ends_its_call_once_and_nothing_is_sent_again()
    {
        var call = Call(1);
        outbox.OnReply(1, call.CallId, Ack.Yes);
        outbox.OnReply(1, call.CallId, Ack.No);
        Advance(10);

        Assert.Equal(new Packet(TheTask, PacketKind.Call, call.CallId, call.CallId, Body), call);
        Assert.Equal([(1, Ack.Yes, 0)], ended);
        Assert.Empty(port.TakeSent());
    }

    [Fact]
    public void A_retry_that_the_radio_turns_away_is_not_counted()
    {
        Call(1);
        port.IsBusy = true;
        Advance(1);
        port.IsBusy = false;
        Advance(1);

        Assert.Equal(1, node.Counters.For(TheTask).Retries);
    }

    [Fact]
    public void Only_the_callee_can_answer_a_call_or_have_it_wait()
    {
        var call = Call(1);
        outbox.OnReply(2, call.CallId, Ack.Yes);
        outbox.OnReply(1, call.CallId + 1, Ack.Yes);
        outbox.OnWait(2, call.CallId);
        Advance(10);

        Assert.Equal([(1, null, Attempts)], ended);
    }

    [Fact]
    public void A_silent_callee_is_sent_the_same_packet_in_each_interval_until_the_attempts_are_used_up()
    {
        var call = Call(1);
        for (var attempt = 2; attempt <= Attempts; attempt++)
        {
            Advance(1);
            Assert.Equal([(1, call)], port.TakeSent());
        }

        Advance(10);
        Assert.Empty(port.TakeSent());
        Assert.Equal([(1, null, Attempts)], ended);
        Assert.Equal(Attempts - 1, node.Counters.For(TheTask).Retries);
    }

    [Fact]
    public void Each_call_keeps_its_own_times()
    {
        Call(1);
        Advance(0.5);
        Call(2);
        Advance(10);

        Assert.Equal([(1, null, Attempts), (2, null, Attempts + 0.5)], ended);
    }

    [Fact]
    public void Calls_that_are_due_together_share_one_timer()
    {
        Call(1);
        Call(2);
        Assert.Equal(1, port.TimersSet);
    }

    [Fact]
    public void A_busy_callee_is_asked_ever_less_often_and_that_is_no_retry()
    {
        Assert.Equal([2, 6, 14, 30, 46, 62], PollsOfBusyCallee(until: 70));
        Assert.Equal(0, node.Counters.For(TheTask).Retries);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(20, 8)]
    public void The_first_poll_waits_for_the_shortest_poll_or_the_depth_whichever_is_less(int depth, int first)
    {
        var timing = node.Policy.Timing with { ShortestPoll = 8 };
        outbox = OutboxOf(node with { Policy = node.Policy with { Timing = timing } });
        outbox.Depth = depth;
        Assert.Equal(first, PollsOfBusyCallee(until: 10)[0]);
    }

    /// <summary>The deadline is the attempts times 32 plus the depth, and is noticed at the next poll.</summary>
    [Theory]
    [InlineData(0, 110)]
    [InlineData(10, 126)]
    [InlineData(11, 142)]
    public void A_callee_that_only_ever_says_wait_is_given_up_on_and_later_in_a_deeper_tree(int depth, int end)
    {
        outbox.Depth = depth;
        PollsOfBusyCallee(until: 200);
        Assert.Equal([(1, null, end)], ended);
    }

    [Fact]
    public void A_doubled_wait_counts_once_and_a_callee_that_then_falls_silent_gets_all_its_attempts()
    {
        var call = Call(1);
        outbox.OnWait(1, call.CallId);
        outbox.OnWait(1, call.CallId);
        Advance(20);

        Assert.Equal(Attempts, port.TakeSent().Length);
        Assert.Equal([(1, null, 2 + Attempts)], ended);
    }

    [Fact]
    public void A_new_call_is_retried_on_time_while_an_older_one_waits_for_long()
    {
        PollsOfBusyCallee(until: 16);
        Call(2);
        Advance(5);
        Assert.Equal([(2, null, 16 + Attempts)], ended);
    }

    [Fact]
    public void Each_packet_says_that_all_calls_before_the_oldest_open_one_are_settled()
    {
        var (first, second) = (Call(1), Call(2));
        outbox.OnReply(1, first.CallId, Ack.Yes);

        Assert.Equal(first.CallId, second.Settled);
        Assert.Equal(second.CallId, Call(1).Settled);
    }

    [Fact]
    public void Abandoned_calls_are_not_sent_again_and_never_end()
    {
        var call = Call(1);
        outbox.AbandonAll();
        outbox.OnReply(1, call.CallId, Ack.Yes);
        Advance(10);

        Assert.Empty(port.TakeSent());
        Assert.Empty(ended);
    }

    [Fact]
    public void A_call_that_is_abandoned_when_another_ends_is_not_retried_in_the_same_alarm()
    {
        outbox.Call(1, Body, (_, _) => outbox.AbandonAll());
        Advance(Attempts - 1);
        port.TakeSent();
        Call(2);
        Advance(10);

        Assert.Empty(port.TakeSent());
    }

    [Fact]
    public void A_call_that_a_compromised_node_keeps_back_still_ends()
    {
        outbox = OutboxOf(node with { Hooks = new MuteHooks() });
        outbox.Call(1, Body, OnEnded);
        Advance(10);

        Assert.Empty(port.TakeSent());
        Assert.Equal([(1, null, Attempts)], ended);
    }

    [Fact]
    public void Call_ids_rise_and_start_higher_after_a_restart()
    {
        var before = new CallIds(boot: 1);
        long[] ids = [before.Next(), before.Next(), new CallIds(boot: 2).Next()];
        Assert.Equal(ids.Distinct().Order(), ids);
    }

    private Outbox OutboxOf(NodeSetup setup) => new(TheTask, setup, port, new CallIds(0));

    private void OnEnded(int from, Message reply) => ended.Add((from, reply, Now));

    private Packet Call(int neighbour)
    {
        outbox.Call(neighbour, Body, OnEnded);
        var (to, packet) = Assert.Single(port.TakeSent());
        Assert.Equal(neighbour, to);
        return packet;
    }

    private void Advance(double intervals) =>
        port.Advance(intervals * RetryAfter, alarm => outbox.OnAlarm((RetryAlarm)alarm));

    /// <summary>When a callee is asked again that answers each time that the caller should wait.</summary>
    private List<double> PollsOfBusyCallee(int until)
    {
        var (id, polls) = (Call(1).CallId, new List<double>());
        outbox.OnWait(1, id);
        while (Now < until)
        {
            Advance(1);
            if (port.TakeSent().Length == 0)
                continue;
            polls.Add(Now);
            outbox.OnWait(1, id);
        }

        return polls;
    }
}
