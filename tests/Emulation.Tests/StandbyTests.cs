using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Emulation.Scenarios;
using Earshot.Query;

namespace Earshot.Emulation.Tests;

/// <summary>One group of twelve nodes that all hear each other. Each sum spells out who is in it.</summary>
public sealed class StandbyTests : IDisposable
{
    private const int Frames = 40;

    private readonly TellingGrid grid = new(4, 3, Frames, range: 10);
    private readonly Scenario group;
    private readonly string[] ranked;

    public StandbyTests()
    {
        group = grid.Scenario.With(
            "min_group=4",
            "tasks=[{name: town, groups: {min_size: 12, max_size: 12}, interval: 1s}]"
        );
        var plan = Deployment.Build(group, Clock.Virtual);
        ranked = Array.ConvertAll(plan.Tasks[0].Group.Value.Plan.Members, node => plan.Layout.Ids[node]);
    }

    public static TheoryData<Profile> Profiles => [.. Enum.GetValues<Profile>()];

    [Theory]
    [MemberData(nameof(Profiles))]
    public void The_standby_takes_over_from_a_dead_query_node_and_no_frame_is_lost(Profile profile)
    {
        var result = Run(profile, $"{{kind: crash, node: {ranked[0]}, frame: 10}}");

        Assert.Equal([.. Repeat(ranked, 10), .. Repeat(ranked[1..], 30)], TellingGrid.Sums(result));
        Assert.Equal((ranked[1], 10), Assert.Single(TakeoversIn(result)));
    }

    [Fact]
    public void A_crash_in_the_middle_of_a_frame_loses_that_frame_alone()
    {
        var formed = Run(Profile.Masked).Tasks[0].FormedMs.Value;
        var result = Run(Profile.Masked, $"{{kind: crash, node: {ranked[0]}, at: {formed + 5001}ms}}");

        Assert.Equal([.. Repeat(ranked, 5), null, .. Repeat(ranked[1..], 34)], TellingGrid.Sums(result));
    }

    [Fact]
    public void The_standby_takes_over_from_a_query_node_that_never_started()
    {
        var result = Run(Profile.Sealed, $"{{kind: crash, node: {ranked[0]}}}");

        Assert.Equal(Repeat(ranked[1..], Frames), TellingGrid.Sums(result));
    }

    [Theory]
    [InlineData(10, 20)]
    [InlineData(20, 10)]
    public void The_next_member_stands_by_once_the_standby_has_taken_over_or_died(int queryDies, int standbyDies)
    {
        var result = Run(
            Profile.Plain,
            $"{{kind: crash, node: {ranked[0]}, frame: {queryDies}}}",
            $"{{kind: crash, node: {ranked[1]}, frame: {standbyDies}}}"
        );

        Assert.Equal((ranked[2], 20), TakeoversIn(result)[^1]);
        Assert.Equal(Repeat(ranked[2..], 20), TellingGrid.Sums(result)[20..]);
    }

    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_query_node_that_restarts_takes_its_group_back(Profile profile)
    {
        var result = Run(profile, $"{{kind: crash, node: {ranked[0]}, frame: 10, until_frame: 20}}");

        Assert.Equal(
            [.. Repeat(ranked, 10), .. Repeat(ranked[1..], 10), .. Repeat(ranked, 20)],
            TellingGrid.Sums(result)
        );
        Assert.DoesNotContain(ranked[0], result.Tasks[0].Parents.Keys);
    }

    [Fact]
    public void The_standby_notices_only_by_asking_and_asks_nothing_while_sums_flow()
    {
        var (calm, asked) = (0, 0);
        Emulator.Run(
            group,
            new RunOptions { Tap = sent => calm += sent.Packet.Body is Node.Messages.RootQuery ? 1 : 0 }
        );
        var deaf = Emulator.Run(
            group.With($"faults=[{{kind: partition, nodes: [{ranked[1]}], frame: 10}}]"),
            new RunOptions { Tap = sent => asked += sent.Packet.Body is Node.Messages.RootQuery ? 1 : 0 }
        );

        // Each of two questions is sent 24 times. The query node is alive, and its larger sum is the one that is kept.
        Assert.Equal((0, 48), (calm, asked));
        Assert.Equal(ranked[1], Assert.Single(TakeoversIn(deaf)).Node);
        Assert.Equal(TellingGrid.SumOf(ranked.Except([ranked[1]])), TellingGrid.Sums(deaf)[^1]);
    }

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Two_query_nodes_either_side_of_a_partition_share_no_reading_and_become_one_again(Profile profile)
    {
        string[] near = [ranked[0], .. ranked[8..]];
        var result = Run(
            profile,
            $"{{kind: partition, nodes: [{string.Join(", ", near)}], frame: 5, until_frame: 25}}"
        );
        var sums = TellingGrid.Sums(result);

        Assert.Equal(ranked[1], Assert.Single(TakeoversIn(result)).Node);
        Assert.Equal(Repeat(ranked[1..8], 10), sums[15..25]);
        Assert.Equal(Repeat(ranked, 8), sums[32..]);
    }

    [Fact]
    public void Two_sums_of_one_frame_that_share_a_reading_break_a_guarantee()
    {
        var site = Deployment.Build(group, Clock.Virtual);
        var log = new TaskLog(
            new GradingContext(site.Policy, site.Seed, site.Layout, site.Sensors),
            site.Tasks[0],
            0,
            null,
            _ => { }
        );
        var kept = new List<int[]>();
        var merger = new FrameMerger(batch => kept.Add(((BatchSummed)batch).Contributors), log.OnTwoSums);

        merger.Add(0, SumOf([0, 1], frames: 2), settledBefore: 0);
        merger.Add(0, SumOf([2, 3, 4], frames: 1), settledBefore: 1);
        Assert.Empty(Guarantees.SharedReadingsIn(site.Layout, log));
        merger.Add(1, SumOf([1], frames: 1), settledBefore: 3);

        Assert.Equal(
            [
                [2, 3, 4],
                [0, 1],
                [],
            ],
            kept
        );
        Assert.EndsWith("share a reading of n1.", Assert.Single(Guarantees.SharedReadingsIn(site.Layout, log)));

        static BatchSummed SumOf(int[] nodes, int frames) =>
            new(nodes, [.. Enumerable.Repeat(new FrameSum(true, 0, [], null), frames)], TimeSpan.Zero);
    }

    public void Dispose() => grid.Dispose();

    private static long?[] Repeat(string[] nodes, int frames) =>
        [.. Enumerable.Repeat<long?>(TellingGrid.SumOf(nodes), frames)];

    private static List<(string Node, int Frame)> TakeoversIn(RunResult result) =>
        [.. result.Tasks[0].Takeovers.Select(takeover => (takeover.Node, takeover.Frame))];

    private RunResult Run(Profile profile, params string[] faults) =>
        Emulator.Run(group.With($"faults=[{string.Join(", ", faults)}]") with { Profile = profile });
}
