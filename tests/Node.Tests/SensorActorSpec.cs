using Akka.Actor;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Node.Tests;

public sealed class SensorActorSpec : ActorSpec
{
    private const int Parent = 1;
    private const int Other = 2;
    private const int Child = 7;

    private NodeSetup node;
    private long lastCall;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_nearest_neighbour_one_hop_closer_is_the_parent_in_either_order(bool nearestFirst)
    {
        StartNode(Parent, Other);
        (int From, double Distance)[] offers = [(Other, 3), (Parent, 4)];
        foreach (var (from, distance) in nearestFirst ? offers : offers.Reverse())
        {
            Call(from, Offer(hops: 1, maxHops: 1) with { Sender = new Position(distance, 0, 0) });
            ExpectReply<Explored>(from);
        }

        Call(Parent, new Enrol(1));
        Assert.Equal(0, ExpectReply<SubtreeReport>(Parent).Entries.Count);
        Call(Other, new Enrol(1));
        Assert.Equal(Other, Assert.Single(ExpectReply<SubtreeReport>(Other).Entries.ToArray()).Parent);
    }

    [Fact]
    public void An_offer_is_answered_only_when_the_offers_it_caused_have_been()
    {
        StartNode(Parent, Child);
        Call(Parent, Offer(hops: 1, maxHops: 2));
        var passedOn = ExpectCall<Explore>(Child);
        Expect(Parent, PacketKind.Wait);
        ExpectSilence();

        Answer(passedOn, Explored.Yes);

        Assert.Equal(2, ((Explore)passedOn.Packet.Body).Hops);
        Assert.True(ExpectReply<Explored>(Parent).Chosen);
    }

    [Fact]
    public void A_leaf_sends_its_codeword_with_fresh_errors_in_each_frame()
    {
        JoinAsLeaf();
        Call(Parent, new Collect(1, 0, 16));

        var wrong = Words(ExpectReply<PartialSum>(Parent), 16)
            .Select(word => WrongPlaces(word, Codeword(Self)))
            .ToList();

        Assert.All(wrong, places => Assert.InRange(places.Length, 1, Policy.Code.Lambda));
        Assert.True(wrong.Select(places => string.Join(' ', places)).Distinct().Count() > 12);
    }

    [Fact]
    public void A_childs_word_is_added_once_however_often_it_arrives()
    {
        JoinWithChild();
        Call(Parent, new Collect(1, 0, 1));
        var collect = ExpectCall<Collect>(Child);
        Expect(Parent, PacketKind.Wait);

        Answer(collect, SumOf(Codeword(100), Child));
        Answer(collect, SumOf(Codeword(100), Child));

        var sum = ExpectReply<PartialSum>(Parent);
        Assert.Equal([Self, Child], sum.Contributors.ToArray());
        Assert.InRange(WrongPlaces(Words(sum, 1)[0], Codeword(100 + Self)).Length, 1, Policy.Code.Lambda);
        ExpectSilence();
    }

    [Fact]
    public void A_repeated_call_gets_the_same_word_unless_it_crossed_it_and_asks_no_child_again()
    {
        JoinWithChild();
        var call = Call(Parent, new Collect(1, 0, 1));
        Answer(ExpectCall<Collect>(Child), SumOf(Codeword(100), Child));
        Expect(Parent, PacketKind.Wait);
        var first = ExpectReply<PartialSum>(Parent);

        Tell(call);
        ExpectSilence();
        Advance(RetryAfter);
        Tell(call);

        Assert.Equal(first.Symbols, ExpectReply<PartialSum>(Parent).Symbols);
        ExpectSilence();
    }

    [Fact]
    public void A_silent_child_is_retried_then_left_out_and_reported()
    {
        JoinWithChild();
        Call(Parent, new Collect(1, 0, 1));
        var first = ExpectCall<Collect>(Child);
        Expect(Parent, PacketKind.Wait);

        Advance(Attempts * RetryAfter);

        for (var retry = 1; retry < Attempts; retry++)
            Assert.Equal(first, ExpectCall<Collect>(Child));
        var sum = ExpectReply<PartialSum>(Parent);
        Assert.Equal([Self], sum.Contributors.ToArray());
        Assert.True(sum.Changed);
        Assert.Equal(Attempts - 1, node.Counters.For(Task).Retries);
    }

    [Theory]
    [InlineData(20, 251)]
    [InlineData(19, 0)]
    public void A_malformed_word_is_left_out_and_counted(int length, byte symbol)
    {
        JoinWithChild();
        Call(Parent, new Collect(1, 0, 1));
        Answer(
            ExpectCall<Collect>(Child),
            new PartialSum([.. Enumerable.Repeat(symbol, length)], new Rope<int>([Child]), 0, false)
        );

        Expect(Parent, PacketKind.Wait);
        Assert.Equal([Self], ExpectReply<PartialSum>(Parent).Contributors.ToArray());
        Assert.Equal(1, node.Counters.For(Task).Rejected);
    }

    [Theory]
    [InlineData(Other, 1, 1)]
    [InlineData(Parent, 0, 1)]
    [InlineData(Parent, 1, 17)]
    public void Only_the_parent_on_the_current_tree_gets_words_and_only_a_batch(int from, long epoch, int frames)
    {
        JoinAsLeaf();
        Call(from, new Collect(epoch, 0, frames));
        Assert.False(ExpectReply<Ack>(from).Accepted);
    }

    [Fact]
    public void A_node_past_the_last_rank_gives_no_words()
    {
        JoinAsLeaf();
        Call(Parent, new Admit(1, new Rank(1, 0, Self - 1)));
        Assert.Equal(0, ExpectReply<SubtreeReport>(Parent).Entries.Count);
        Call(Parent, new Collect(1, 0, 1));
        Assert.False(ExpectReply<Ack>(Parent).Accepted);
    }

    [Fact]
    public void A_task_for_another_code_is_declined()
    {
        StartNode(Parent);
        var offer = Offer(hops: 1, maxHops: 1);
        Call(Parent, offer with { Scope = offer.Scope with { Scheme = Policy.SchemeId with { Lambda = 0 } } });

        Assert.False(ExpectReply<Ack>(Parent).Accepted);
        Assert.Equal(0, node.Counters.OpenTasks);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_task_is_forgotten_when_it_is_closed_or_falls_silent(bool closed)
    {
        JoinAsLeaf();
        Assert.Equal(1, node.Counters.OpenTasks);
        if (closed)
            Call(Parent, new Close(1));
        else
            Advance(Policy.Timing.Lease(1));
        Assert.Equal(0, node.Counters.OpenTasks);
    }

    [Fact]
    public void Joining_and_closing_another_task_leaves_the_first_as_it_was()
    {
        JoinAsLeaf();
        foreach (var call in (TreeCall[])[Offer(hops: 1, maxHops: 1), new Close(1)])
        {
            Tell(new ReceivedPacket(Other, new Packet(new TaskId(1), PacketKind.Call, ++lastCall, lastCall, call)));
            Assert.Equal(new TaskId(1), Expect(Other, PacketKind.Reply).Packet.Task);
        }

        Call(Parent, new Collect(1, 0, 1));
        Assert.Equal([Self], ExpectReply<PartialSum>(Parent).Contributors.ToArray());
        Assert.Equal(1, node.Counters.OpenTasks);
    }

    [Fact]
    public void A_restarted_node_has_no_task_and_its_calls_outrank_those_from_before()
    {
        StartNode(Parent, Child);
        Call(Parent, Offer(hops: 1, maxHops: 2));
        var before = ExpectCall<Explore>(Child);
        Expect(Parent, PacketKind.Wait);

        Start(Props.Create(() => new SensorActor(node, Port)));
        Call(Parent, Offer(hops: 1, maxHops: 2));

        Assert.True(ExpectCall<Explore>(Child).Packet.CallId > before.Packet.CallId);
        Assert.Equal(1, node.Counters.OpenTasks);
    }

    [Fact]
    public void Without_the_task_a_probe_is_echoed_a_stray_reply_ignored_and_a_damaged_packet_counted()
    {
        StartNode(Parent);
        Tell(new ReceivedPacket(Parent, new Packet(Task, PacketKind.Probe)));
        Tell(new ReceivedPacket(Parent, new Packet(Task, PacketKind.Reply, 1, Body: Ack.Yes)));
        Tell(new UnreadablePacket(Task));

        Expect(Parent, PacketKind.Echo);
        ExpectSilence();
        Assert.Equal((0, 1), (node.Counters.OpenTasks, node.Counters.For(Task).Rejected));
    }

    private static Explore Offer(int hops, int maxHops) =>
        new(1, hops, default, new Messages.Scope(Policy.SchemeId, default, maxHops));

    private void StartNode(params int[] neighbours)
    {
        node = Setup(Policy, neighbours);
        Start(Props.Create(() => new SensorActor(node, Port)));
    }

    private ReceivedPacket Call(int from, TreeCall call)
    {
        var heard = new ReceivedPacket(from, new Packet(Task, PacketKind.Call, ++lastCall, lastCall, call));
        Tell(heard);
        return heard;
    }

    private void JoinAsLeaf()
    {
        StartNode(Parent, Other);
        Call(Parent, Offer(hops: 1, maxHops: 1));
        ExpectReply<Explored>(Parent);
        Call(Parent, new Enrol(1));
        ExpectReply<SubtreeReport>(Parent);
    }

    private void JoinWithChild()
    {
        StartNode(Parent, Child);
        Call(Parent, Offer(hops: 1, maxHops: 2));
        Answer(ExpectCall<Explore>(Child), Explored.Yes);
        Expect(Parent, PacketKind.Wait);
        ExpectReply<Explored>(Parent);
        Call(Parent, new Enrol(1));
        Answer(
            ExpectCall<Enrol>(Child),
            new SubtreeReport(new Rope<TreeEntry>([new TreeEntry(new Rank(2, 1, Child), Self)]), false)
        );
        Expect(Parent, PacketKind.Wait);
        Assert.Equal(2, ExpectReply<SubtreeReport>(Parent).Entries.Count);
    }
}
