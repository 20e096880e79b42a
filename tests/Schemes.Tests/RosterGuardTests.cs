using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;
using Earshot.Node.Tests;
using Earshot.Schemes.Rosters;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Schemes.Tests;

/// <summary>
/// The <see cref="RosterGuard"/> of node 1 under query node 0. A roster needs from three
/// to six members within six metres.
/// </summary>
public sealed class RosterGuardTests
{
    private static readonly Collect Batch = new(1, First: 4, Count: 2);

    [Fact]
    public void It_reports_its_own_certificate_and_those_of_each_child_that_answers_plausibly()
    {
        var guarded = new GuardedNode(Member(1), 0, [2, 3, 4, 5]);
        Assert.True(guarded.SetUp(new CertificateQuery(1)));
        guarded.Reply(2, CertificatesOf(2, 6));
        guarded.Reply(3, null);
        guarded.Reply(4, Ack.No);
        guarded.Reply(5, CertificatesOf([.. Enumerable.Repeat(5, NodeCount)]));

        var report = Assert.IsType<CertificateReport>(Assert.Single(guarded.Answers));
        Assert.Equal(CertificatesOf(1, 2, 6).Certificates.ToArray(), report.Certificates.ToArray());
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2 }, true)]
    [InlineData(new[] { 0, 1, 2, 3, 4, 6 }, true)]
    [InlineData(new[] { 0, 1 }, false)]
    [InlineData(new[] { 0, 1, 2, 3, 4, 5, 6 }, false)]
    [InlineData(new[] { 0, 2, 3 }, false)]
    [InlineData(new[] { 0, 1, 7 }, false)]
    public void It_passes_any_roster_on_but_adds_readings_only_under_a_lawful_one(int[] members, bool lawful)
    {
        var (guarded, roster) = (new GuardedNode(Member(1), 0, [2]), RosterOf(members));
        Assert.True(guarded.SetUp(roster));
        Assert.Equal(roster.Members, Assert.IsType<Roster>(Assert.Single(guarded.OpenCalls).Item2).Members);
        guarded.Reply(2, Ack.Yes);
        guarded.Guard.StartSumming();

        Assert.Equal(Ack.Yes, Assert.Single(guarded.Answers));
        Assert.Equal(lawful ? Contribution.Readings : Contribution.Nothing, guarded.Guard.Spend(Batch));
        Assert.Equal(lawful ? members.Except([1]) : null, guarded.Guard.MaskKeys?.Partners);
    }

    [Fact]
    public void A_roster_in_another_nodes_name_gets_neither_readings_nor_the_rows_that_have_one()
    {
        var real = RosterOf(0, 1, 2);
        Roster[] forged =
        [
            real with
            {
                Invitations = [],
            },
            RosterFrom(2, default, 0, 1, 2) with
            {
                Query = 0,
            },
            real with
            {
                Invitations = RosterOf(0, 1, 3).Invitations,
            },
            RosterFrom(0, new TaskId(1), 0, 1, 2),
        ];

        Assert.Equal((1, Contribution.Readings), Under(real));
        Assert.All(forged, roster => Assert.Equal((0, Contribution.Nothing), Under(roster)));

        static (int Lines, Contribution Added) Under(Roster roster)
        {
            var guarded = new GuardedNode(TableMember(1), 9, []);
            guarded.SetUp(roster);
            guarded.Ask(9, new RowQuery(1, 4, 2));
            guarded.Guard.StartSumming();
            var added = guarded.Guard.Spend(Batch with { Downlink = new([11, 11, 11]) });
            return (Assert.IsType<RowReport>(guarded.Answers[^1]).Nodes.Count, added);
        }
    }

    [Fact]
    public void Each_child_gets_the_invitations_of_the_members_that_it_reported()
    {
        var root = new GuardedNode(Member(0), -1, [1, 2]);
        root.SetUp(new CertificateQuery(1));
        root.Reply(1, CertificatesOf(1, 3));
        root.Reply(2, CertificatesOf(2));
        root.SetUp(RosterOf(0, 1, 2, 3) with { Invitations = [] });

        var invitations = RosterOf(0, 1, 2, 3).Invitations;
        Assert.Equal(
            [
                [invitations[0], invitations[2]],
                [invitations[1]],
            ],
            root.OpenCalls.Select(call => ((Roster)call.Item2).Invitations)
        );
    }

    [Theory]
    [InlineData(new[] { 5 }, Contribution.Readings)]
    [InlineData(new[] { 2 }, Contribution.Nothing)]
    internal void Members_that_get_no_weight_do_not_count_towards_the_least_group(int[] muted, Contribution added)
    {
        var sound = new Sensors(new SampleFormat(Code.Field, Code.L, 1) { Muted = muted }, (_, _) => 1);

        Assert.Equal(added, Summing(Member(1, sound)).Guard.Spend(Batch));
    }

    [Fact]
    public void Without_forced_errors_the_code_sets_no_limit_to_a_roster()
    {
        var guarded = new GuardedNode(NodeAt(1, Sealed(lambda: 0), []), 0, []);
        guarded.SetUp(RosterOf(0, 1, 2, 3, 4, 5, 6));
        guarded.Guard.StartSumming();
        Assert.Equal(Contribution.Readings, guarded.Guard.Spend(Batch));
    }

    [Fact]
    public void Without_a_roster_it_only_relays()
    {
        var guard = new GuardedNode(Member(1), 0, []).Guard;
        guard.StartSumming();
        Assert.Equal(Contribution.Nothing, guard.Spend(Batch));
    }

    [Fact]
    public void It_takes_one_roster_on_a_tree_and_no_other_profiles_set_up()
    {
        var guarded = new GuardedNode(Member(1), 0, []);
        guarded.SetUp(RosterOf(0, 1, 2));

        Assert.False(guarded.SetUp(RosterOf(0, 1, 3)));
        Assert.False(guarded.SetUp(new MaskSetup(1, true, true)));
        Assert.Equal([0, 2], guarded.Guard.MaskKeys.Partners);
    }

    [Fact]
    public void A_root_adds_nothing_to_a_sum_that_names_another_query_node()
    {
        var guarded = new GuardedNode(Member(1), parent: -1, []);
        guarded.SetUp(RosterOf(0, 1, 2));
        guarded.Guard.StartSumming();
        Assert.Equal(Contribution.Nothing, guarded.Guard.Spend(Batch));
    }

    [Fact]
    public void A_frame_goes_to_one_sum_whatever_the_tree_or_the_task()
    {
        var node = Member(1);
        var (first, second) = (Summing(node).Guard, Summing(node, new TaskId(1)).Guard);

        Assert.Equal(Contribution.Readings, first.Spend(Batch));
        Assert.Equal(Contribution.Nothing, first.Spend(Batch));
        Assert.Equal(Contribution.Nothing, second.Spend(new Collect(1, 5, 2)));
        Assert.Equal(Contribution.Readings, second.Spend(new Collect(1, 6, 1)));
        Assert.Equal(Contribution.Readings, second.Spend(new Collect(1, 3, 1)));
    }

    [Fact]
    public void A_node_with_no_sensor_or_a_weighted_one_adds_nothing()
    {
        var announced = Batch with { Downlink = new([0b1111, 0b1111, 0b1111]) };
        Contribution With(Sensors sensors) => Summing(Member(1, sensors)).Guard.Spend(announced);

        Assert.Equal(Contribution.Readings, With(new(Table, (_, _) => 1)));
        Assert.Equal(Contribution.Nothing, With(new(Table with { Weight = 2 }, (_, _) => 1)));
        Assert.Equal(Contribution.Nothing, With(new(null, null)));
    }

    [Fact]
    public void Rows_announced_for_a_format_without_gaps_are_refused_and_spend_nothing()
    {
        var guard = Summing(Member(1)).Guard;
        Assert.Equal(Contribution.Nothing, guard.Spend(Batch with { Downlink = new([1, 1, 1]) }));
        Assert.Equal(Contribution.Readings, guard.Spend(Batch));
    }

    [Theory]
    [InlineData(new byte[] { 0, 0b1011, 0 }, true)]
    [InlineData(new byte[] { 0b1011, 0b1111, 0b1011 }, false)]
    [InlineData(new byte[] { 0b1011, 0b0011, 0b1011 }, false)]
    [InlineData(new byte[] { 0b1011, 0b1011 }, false)]
    [InlineData(new byte[] { 0b1011, 0b1011, 0b1011, 0b1011 }, false)]
    [InlineData(null, false)]
    public void A_table_is_added_only_under_an_announcement_that_is_true_of_this_node(byte[]? lines, bool added)
    {
        var batch = Batch with { Downlink = lines is null ? null : new(lines) };
        Assert.Equal(added, Summing(TableMember(1)).Guard.Spend(batch) == Contribution.Readings);
    }

    [Theory]
    [InlineData(4, new[] { 7, double.NaN })]
    [InlineData(5, new[] { double.NaN, 8 })]
    public void Rows_with_fewer_readings_than_the_least_group_are_left_out(int frame, double[] kept)
    {
        double[] readings = [7, 8];
        var batch = Batch with { Downlink = new([0b1111, 0b1011, 0b1101]) };
        Summing(TableMember(1)).Guard.Downlink.Apply(batch, frame, readings);
        Assert.Equal(kept, readings);
    }

    [Fact]
    public void It_tells_its_parent_in_which_rows_its_subtree_has_readings_and_drops_malformed_reports()
    {
        var guarded = new GuardedNode(TableMember(1), 0, [2, 3, 4]);
        guarded.SetUp(RosterOf(0, 1, 2, 3, 4));
        foreach (var child in (int[])[2, 3, 4])
            guarded.Reply(child, ReportOf(new TreeEntry(new Rank(2, child, child), 1)));

        Assert.True(guarded.Ask(0, new RowQuery(1, 4, 2)));
        guarded.Reply(2, Rows([2, 5], [0b0110, 0b0001]));
        guarded.Reply(3, Rows([3], [1, 1]));
        guarded.Reply(4, Rows(new int[1024], new byte[1024]));

        var report = Assert.IsType<RowReport>(guarded.Answers[^1]);
        Assert.Equal([1, 2, 5], report.Nodes.ToArray());
        Assert.Equal([0b1011, 0b0110, 0b0001], report.Bits.ToArray());
    }

    [Fact]
    public void A_node_that_refused_the_roster_relays_its_childrens_rows_and_shows_none_of_its_own()
    {
        var guarded = new GuardedNode(TableMember(1), 0, [2]);
        guarded.SetUp(RosterOf(0, 2, 3));
        guarded.Reply(2, ReportOf(new TreeEntry(new Rank(2, 2, 2), 1)));
        guarded.Ask(0, new RowQuery(1, 4, 2));
        guarded.Reply(2, Rows([2], [0b0110]));

        var report = Assert.IsType<RowReport>(guarded.Answers[^1]);
        Assert.Equal([2], report.Nodes.ToArray());
        Assert.Equal([0b0110], report.Bits.ToArray());
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(0, 0)]
    [InlineData(0, 17)]
    public void Only_the_parent_may_ask_for_rows_and_only_for_a_batch(int from, int frames) =>
        Assert.False(Summing(TableMember(1)).Ask(from, new RowQuery(1, 4, frames)));

    [Fact]
    public void Only_the_members_of_a_table_have_a_downlink()
    {
        Assert.NotNull(Summing(TableMember(0)).Guard.Downlink);
        Assert.NotNull(Summing(TableMember(1)).Guard.Downlink);
        Assert.Null(Summing(Member(0)).Guard.Downlink);
    }

    [Fact]
    public void The_root_asks_twice_if_it_must_announces_each_members_line_and_lets_no_child_speak_for_the_root()
    {
        var root = new GuardedNode(TableMember(0), -1, [1]);
        root.SetUp(RosterOf(0, 1, 2, 3));
        root.Reply(1, ReportOf(new TreeEntry(new Rank(1, 1, 1), 0)));
        root.Guard.StartSumming();
        Collect announced = null;

        root.Guard.Downlink.Attach(Batch, batch => announced = batch);
        Assert.Equal([(1, new RowQuery(1, 4, 2))], root.OpenCalls);
        root.Reply(1, null);
        Assert.Null(announced);
        root.Reply(1, Rows([3, 0, 9, 1], [3, 15, 9, 1]));

        Assert.Equal(Batch, announced with { Downlink = null });
        Assert.Equal([0b1011, 1, 0, 3], announced.Downlink.Bytes);
    }

    [Fact]
    public void The_masks_of_a_whole_roster_cancel_only_if_all_were_announced_the_same_rows()
    {
        ISumGuard[] guards = [.. Enumerable.Range(0, 3).Select(node => Summing(TableMember(node)).Guard)];
        var (told, other) = (Batch with { Downlink = new([11, 11, 11]) }, Batch with { Downlink = new([11, 3, 11]) });

        Assert.Equal((2 * Code.N, true), Masked(toldToLast: told));
        var (zeros, balanced) = Masked(toldToLast: other);
        Assert.InRange(zeros, 0, 3);
        Assert.False(balanced);

        (int Zeros, bool Balanced) Masked(Collect toldToLast)
        {
            var (words, balance) = (new int[2 * Code.N], 0UL);
            foreach (var guard in guards)
            {
                var masks = guard.MasksFor(guard == guards[^1] ? toldToLast : told);
                masks.AddTo(Batch.First, words);
                balance += masks.Balance;
            }

            return (words.Count(symbol => symbol == 0), balance == 0);
        }
    }

    [Fact]
    public void Words_without_announcements_are_masked_with_every_other_member_too()
    {
        var guard = Summing(Member(1)).Guard;
        Assert.All([Batch, Batch with { First = 6 }], batch =>
            Assert.Equal([0, 2], guard.MasksFor(batch).Keys.Select(key => key.Partner))
        );
    }

    [Fact]
    public void A_batch_of_more_than_eight_rows_has_lines_of_several_bytes()
    {
        var root = new GuardedNode(TableMember(0), -1, [1]);
        root.SetUp(RosterOf(0, 1, 2));
        root.Reply(1, ReportOf(new TreeEntry(new Rank(1, 1, 1), 0)));
        root.Guard.StartSumming();
        Collect announced = null;
        root.Guard.Downlink.Attach(new Collect(1, 4, 5), batch => announced = batch);
        root.Reply(1, Rows([2, 1], [0, 0b10, 0xFF, 0b11]));
        double[] lastFrame = [7, 8];
        root.Guard.Downlink.Apply(announced, 8, lastFrame);

        Assert.Equal([0b1111_1011, 0b11, 0xFF, 0b11, 0, 0b10], announced.Downlink.Bytes);
        Assert.Equal(Contribution.Readings, root.Guard.Spend(announced));
        Assert.Equal([double.NaN, 8], lastFrame);
    }

    private static NodeSetup Member(int address, Sensors sensors = null) => NodeAt(address, Sealed(), [], sensors);

    /// <summary>It lacks the first row of frame 5, so its line for the batch is 1011 from the last row down.</summary>
    private static NodeSetup TableMember(int address) =>
        Member(address, new Sensors(Table, (frame, row) => (frame, row) == (5, 0) ? double.NaN : 1));

    private static RowReport Rows(int[] nodes, byte[] lines) => new(new Rope<int>(nodes), new Rope<byte>(lines));

    private static GuardedNode Summing(NodeSetup node, TaskId task = default)
    {
        var guarded = new GuardedNode(node, node.Address == 0 ? -1 : 0, [], task: task);
        guarded.SetUp(RosterFrom(0, task, 0, 1, 2));
        guarded.Guard.StartSumming();
        return guarded;
    }
}
