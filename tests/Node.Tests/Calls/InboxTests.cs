using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using static Earshot.Node.Tests.Fixture;

namespace Earshot.Node.Tests;

public sealed class InboxTests
{
    private static readonly Caller First = new(Address: 1, CallId: 10);
    private static readonly Caller Second = new(Address: 1, CallId: 11);
    private static readonly Caller Another = new(Address: 2, CallId: 10);

    private readonly FakePort port = new();
    private readonly NodeSetup node = NodeAt(5, Paper(), [1, 2]);
    private readonly Inbox inbox;

    public InboxTests() => inbox = new Inbox(TheTask, node, port);

    [Fact]
    public void A_call_is_new_only_once_and_each_caller_has_its_own_ids()
    {
        Caller[] arrivals = [First, Another, Second, First, Second, Another];
        Assert.Equal([true, true, true, false, false, false], arrivals.Select(call => inbox.Admit(call, settled: 10)));
    }

    [Fact]
    public void A_repeat_of_an_unanswered_call_is_told_to_wait()
    {
        inbox.Admit(First, 10);
        Assert.Empty(port.TakeSent());

        inbox.Admit(First, 10);

        Assert.Equal([(1, new Packet(TheTask, PacketKind.Wait, 10))], port.TakeSent());
        Assert.Equal(0, node.Counters.For(TheTask).Retries);
    }

    [Fact]
    public void A_repeat_of_an_answered_call_gets_the_stored_reply_and_counts_as_a_retry()
    {
        inbox.Admit(First, 10);
        inbox.Admit(Second, 10);
        inbox.Answer(First, Ack.Yes);
        inbox.Answer(Second, Ack.No);
        Assert.Equal([Reply(First, Ack.Yes), Reply(Second, Ack.No)], port.TakeSent());

        inbox.Admit(First, 10);

        Assert.Equal([Reply(First, Ack.Yes)], port.TakeSent());
        Assert.Equal(1, node.Counters.For(TheTask).Retries);
    }

    [Fact]
    public void A_caller_that_has_its_reply_is_not_told_to_wait()
    {
        inbox.Admit(First, 10);
        inbox.Answer(First, Ack.Yes);
        inbox.Acknowledge(First);
        Assert.Equal([Reply(First, Ack.Yes)], port.TakeSent());
    }

    [Fact]
    public void A_waiting_callers_question_is_taken_to_have_crossed_the_reply_for_one_retry_interval()
    {
        inbox.Admit(First, 10);
        inbox.Acknowledge(First);
        port.Advance(5 * RetryAfter);
        inbox.Answer(First, Ack.Yes);
        port.TakeSent();

        port.Advance(RetryAfter - TimeSpan.FromTicks(1));
        inbox.Admit(First, 10);
        Assert.Empty(port.TakeSent());

        port.Advance(TimeSpan.FromTicks(1));
        inbox.Admit(First, 10);
        Assert.Equal([Reply(First, Ack.Yes)], port.TakeSent());
    }

    [Fact]
    public void A_late_copy_of_a_settled_call_is_neither_acted_on_nor_answered()
    {
        inbox.Admit(First, 10);
        inbox.Answer(First, Ack.Yes);
        inbox.Admit(Second, settled: 11);
        port.TakeSent();

        Assert.False(inbox.Admit(First, 10));
        Assert.Empty(port.TakeSent());
    }

    [Fact]
    public void A_call_that_was_overtaken_is_new_unless_its_caller_has_settled_it()
    {
        inbox.Admit(Second, settled: 10);
        Assert.True(inbox.Admit(First, 10));
        Assert.False(inbox.Admit(First with { CallId = 9 }, 9));
    }

    [Fact]
    public void Settling_forgets_the_calls_of_that_caller_alone()
    {
        inbox.Admit(First, 10);
        inbox.Admit(Another, 10);
        inbox.Admit(Second, settled: 11);

        inbox.Acknowledge(First);
        inbox.Answer(First, Ack.Yes);
        inbox.RefuseUnanswered();

        Assert.Equal([Reply(Another, Ack.No), Reply(Second, Ack.No)], port.TakeSent());
    }

    [Fact]
    public void Refusing_spares_the_answered_calls_and_the_one_that_is_excepted()
    {
        foreach (var caller in (Caller[])[First, Second, Another])
            inbox.Admit(caller, 10);
        inbox.Answer(First, Ack.Yes);
        port.TakeSent();

        inbox.RefuseUnanswered(except: Another);

        Assert.Equal([Reply(Second, Ack.No)], port.TakeSent());
    }

    [Fact]
    public void A_compromised_node_can_keep_a_reply_from_a_neighbour_but_not_from_its_own_query_actor()
    {
        var muted = new Inbox(TheTask, node with { Hooks = new MuteHooks() }, port);
        var queryActor = new Caller(-1, 10);
        foreach (var caller in (Caller[])[First with { Address = 0 }, queryActor])
        {
            muted.Admit(caller, 10);
            muted.Answer(caller, Ack.Yes);
            muted.Admit(caller, 10);
        }

        Assert.Equal([Reply(queryActor, Ack.Yes), Reply(queryActor, Ack.Yes)], port.TakeSent());
        Assert.Equal(1, node.Counters.For(TheTask).Retries);
    }

    private static (int, Packet) Reply(Caller to, Message body) =>
        (to.Address, new Packet(TheTask, PacketKind.Reply, to.CallId, Body: body));
}
