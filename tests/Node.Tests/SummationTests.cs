using Earshot.Codes;
using Earshot.Node.Messages;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.LoneNode;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Node.Tests;

/// <summary>What node 5 makes of its children's words, and what it tells its parent about them.</summary>
public sealed class SummationTests
{
    private readonly LoneNode node = new(NodeAt(5, Paper(lambda: 0), [Parent, 7, 8]));

    [Fact]
    public void Each_frame_of_a_batch_is_its_own_readings_plus_the_childrens_words()
    {
        var sensors = new Sensors(Symbols, (frame, _) => frame);
        var counting = new LoneNode(NodeAt(5, Paper(lambda: 0), [Parent, 7, 8], sensors)).Join([7, 8]);

        var sum = Collect(counting, child => SumOf([.. Codeword(child), .. Codeword(10 * child)], child), 3, 2);

        Assert.Equal([Codeword(3 + 7 + 8), Codeword(4 + 70 + 80)], Words(sum, 2));
        Assert.Equal([5, 7, 8], sum.Contributors.ToArray());
        Assert.Equal((0UL, false), (sum.MaskBalance, sum.Changed));
    }

    [Theory]
    [InlineData(new[] { 7 })]
    [InlineData(new[] { 7, 8 })]
    public void The_childrens_mask_balances_add_up_and_news_from_any_of_them_is_passed_on(int[] withNews)
    {
        node.Join([7, 8]);
        var sum = Collect(node, child => Word(child) with { MaskBalance = 20, Changed = withNews.Contains(child) });
        Assert.Equal((40UL, true), (sum.MaskBalance, sum.Changed));
    }

    [Fact]
    public void A_child_that_refuses_is_reported_once_and_not_asked_again_and_that_is_no_malformed_sum()
    {
        node.Join([7, 8]);
        Assert.True(Collect(node, child => child == 7 ? Ack.No : Word(child)).Changed);

        var next = Collect(node, Word, first: 1);
        Assert.Equal([5, 8], next.Contributors.ToArray());
        Assert.Equal((false, 0), (next.Changed, node.Counters.Rejected));
    }

    [Fact]
    public void A_sum_that_claims_the_whole_network_or_another_kind_of_reply_is_rejected()
    {
        var sum = Collect(node.Join([7, 8]), to => to == 7 ? SumOf(Codeword(1), new int[NodeCount]) : Explored.Yes);
        Assert.Equal([Codeword(5)], Words(sum, 1));
        Assert.Equal(2, node.Counters.Rejected);
    }

    [Theory]
    [InlineData(0, 16, true)]
    [InlineData(int.MaxValue - 2, 2, true)]
    [InlineData(int.MaxValue - 1, 2, false)]
    [InlineData(-1, 1, false)]
    [InlineData(0, 0, false)]
    [InlineData(0, 17, false)]
    public void A_call_for_frames_that_cannot_be_one_batch_is_refused_and_counted(int first, int count, bool summed)
    {
        Assert.Equal(summed, node.Join().Ask(Parent, new Collect(1, first, count)) is PartialSum);
        Assert.Equal(summed ? 0 : 1, node.Counters.Rejected);
    }

    [Fact]
    public void A_neighbour_that_missed_the_offer_is_probed_with_each_batch_until_its_echo_is_reported()
    {
        node.Join(silent: [7]);
        Assert.False(Collect(node).Changed);
        node.Receive(8, new Packet(TheTask, PacketKind.Echo));
        Assert.False(Collect(node, first: 1).Changed);

        node.Receive(7, new Packet(TheTask, PacketKind.Echo));
        node.Receive(8, new Packet(TheTask, PacketKind.Echo));
        Assert.True(Collect(node, first: 2).Changed);
        Assert.Equal([7, 7], node.Sent(PacketKind.Probe).Select(probe => probe.To));
    }

    [Fact]
    public void Two_neighbours_that_are_back_at_once_are_news_too()
    {
        Collect(node.Join(silent: [7, 8]));
        node.Receive(7, new Packet(TheTask, PacketKind.Echo));
        node.Receive(8, new Packet(TheTask, PacketKind.Echo));
        Assert.True(Collect(node, first: 1).Changed);
    }

    [Fact]
    public void The_time_spent_waiting_for_children_is_counted_over_all_batches()
    {
        node.Join([7]);
        for (var frame = 0; frame < 2; frame++)
        {
            node.Call(Parent, new Collect(1, frame, 1));
            node.Advance(RetryAfter / 2);
            node.Reply(7, Word(7));
        }

        Assert.Equal((2, RetryAfter), (node.Counters.Batches, node.Counters.Latency));
    }

    [Fact]
    public void A_sealed_node_without_a_roster_passes_words_on_with_no_reading_error_or_mask()
    {
        var relay = new LoneNode(NodeAt(5, Sealed(), [Parent, 7])).Join([7]);
        Collect(relay, Word);
        var sum = Collect(relay, Word, first: 1);

        Assert.Equal([Codeword(7)], Words(sum, 1));
        Assert.Equal([7], sum.Contributors.ToArray());
        Assert.Equal(0UL, sum.MaskBalance);
    }

    [Fact]
    public void A_hardened_node_without_partners_adds_its_error_and_no_reading()
    {
        var sum = Collect(new LoneNode(NodeAt(5, Hardened(), [Parent])).Join());
        Assert.Single(WrongPlaces(Words(sum, 1)[0], Codeword(0)));
        Assert.Equal(0, sum.Contributors.Count);
    }

    [Fact]
    public void A_hardened_node_dithers_each_symbol_of_a_table()
    {
        var sensors = new Sensors(Table with { Digits = new(1, 10, DitherLevels: 4, DitherRoom: 10) }, (_, _) => 7);
        var root = new LoneNode(NodeAt(0, Hardened(lambda: 0), [], sensors));
        root.Ask(-1, root.Offer(0, hops: 0));
        root.Ask(-1, new Enrol(1));

        var sum = Assert.IsType<PartialSum>(root.Ask(-1, new Collect(1, 0, 16)));

        var firstSymbols = Words(sum, 16).Select(word => root.Setup.Policy.Code.MessageIn(word)[0]);
        Assert.Equal([70, 71, 72, 73], firstSymbols.Distinct().Order());
    }

    [Fact]
    public void A_hardened_node_refuses_a_frame_that_another_tree_has_had_and_asks_no_child_for_it()
    {
        var hardened = new LoneNode(NodeAt(5, Hardened(), [Parent, 7])).Join([7]);
        Collect(hardened, Word);
        hardened.Join([7], epoch: 2);

        Assert.Equal(Ack.No, hardened.Ask(Parent, new Collect(2, 0, 1)));
        Assert.Empty(hardened.OpenCalls);
    }

    [Fact]
    public void Sealed_words_decode_only_all_together_and_give_the_sum_of_the_rows_that_all_three_members_have()
    {
        var (root, decoder) = (SealedRoot(), new ReedSolomonDecoder(Code));
        var reply = root.Call(-1, new Collect(1, 0, 1));
        root.Reply(2, new RowReport(new([2, 3]), new([0b11, 0b01])));
        var announced = Assert.IsType<Collect>(Assert.Single(root.OpenCalls).Body);
        var (second, third) = (SealedSum(2, announced), SealedSum(3, announced));
        var below = Words(second, 1)[0];
        Code.Field.AddTo(below, Words(third, 1)[0]);
        root.Reply(2, SumOf(below, 2, 3) with { MaskBalance = second.MaskBalance + third.MaskBalance });

        var sum = Assert.IsType<PartialSum>(reply());
        var total = Words(sum, 1)[0];
        Assert.All([Words(second, 1)[0], Words(third, 1)[0], below], word =>
            Assert.False(decoder.TryDecode(word, out _))
        );
        Assert.True(decoder.TryDecode(total, out var corrected));
        Assert.Equal((3, 0UL), (corrected, sum.MaskBalance));
        var message = root.Setup.Policy.Code.MessageIn(total);
        Assert.Equal([10 + 20 + 30, 3, 0, 0], message[..4]);
        Assert.Contains(message[4..], padding => padding != 0);
    }

    private static PartialSum Word(int child) => SumOf(Codeword(child), child);

    private static PartialSum Collect(LoneNode from, Func<int, Message> child = null, int first = 0, int count = 1) =>
        Assert.IsType<PartialSum>(from.Ask(Parent, new Collect(1, first, count), child));

    /// <summary>Each member reads ten times its address, but node 3 lacks the second row.</summary>
    private static PartialSum SealedSum(int address, Collect batch)
    {
        var sensors = new Sensors(Table, (_, row) => (address, row) == (3, 1) ? double.NaN : 10 * address);
        var member = new LoneNode(NodeAt(address, Sealed(), [], sensors)).Join();
        member.Ask(Parent, RosterFrom(1, default, 1, 2, 3));
        return Assert.IsType<PartialSum>(member.Ask(Parent, batch));
    }

    /// <summary>Query node 1 reads 10, and has node 2 for its child.</summary>
    private static LoneNode SealedRoot()
    {
        var root = new LoneNode(NodeAt(1, Sealed(), [2], new Sensors(Table, (_, _) => 10)));
        root.Ask(-1, root.Offer(1, hops: 0), _ => Explored.Yes);
        root.Ask(-1, new Enrol(1), root.ReportOf);
        root.Ask(-1, RosterFrom(1, default, 1, 2, 3), root.ReportOf);
        return root;
    }
}
