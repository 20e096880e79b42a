using System.Text;
using System.Text.Json;
using Earshot.Cluster.Wire;
using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Emulation.Scenarios;
using Earshot.Schemes.Profiles;

namespace Earshot.Cluster.Tests;

public sealed class ClusterRunTests
{
    private const string Grid = """
        seed: 3
        network: {grid: {columns: 4, rows: 3, spacing: 8}, range: 12}
        sensors: {random: {frames: 40}}
        tasks: [{name: sum, query: n0, nodes: 12}]
        """;

    public static TheoryData<Profile> Baselines =>
        [.. ProfileCatalog.All.Where(profile => profile.IsBaseline).Select(profile => profile.Name)];

    [Fact]
    public async Task The_hardened_profile_gives_the_values_and_the_replay_of_one_process()
    {
        var scenario = Scenario.Parse(Grid).With("profile=hardened");
        var (local, merged) = (new ReplayTrace(10_000), new ReplayTrace(10_000));

        AssertSame(
            Emulator.Run(scenario, new RunOptions { Replays = [local] }),
            await TestCluster.Run(scenario, new RunOptions { Replays = [merged] })
        );

        Assert.Equal(11, Moves(local).Count(message => message.Step == ReplayStep.Sum));
        Assert.Equal(Moves(local), Moves(merged));

        // Offers and choices depend on the order of arrival, and repeats on the machine's speed.
        static List<(ReplayStep Step, int, int, long)> Moves(ReplayTrace replay) =>
            [
                .. replay
                    .Messages.Where(sent => sent.Step is ReplayStep.Request or ReplayStep.Sum)
                    .Select(sent => (sent.Step, sent.From, sent.To, sent.Number))
                    .Distinct()
                    .Order(),
            ];
    }

    /// <summary>Under raw, a batch of these words is far larger than one message between processes may be.</summary>
    [Theory]
    [MemberData(nameof(Baselines))]
    public async Task A_baseline_gives_the_values_of_one_process(Profile profile)
    {
        var scenario = Scenario.Parse(Grid).With("code={p: 65537, n: 2030, l: 2000}") with { Profile = profile };

        AssertSame(Emulator.Run(scenario), await TestCluster.Run(scenario));
    }

    [Fact]
    public async Task The_sealed_profile_gives_the_values_and_the_leak_check_of_one_process()
    {
        var scenario = Scenario.Parse(Grid).With("profile=sealed", "compromised=[{node: n0, behaviour: split}]");

        var (local, cluster) = (Emulator.Run(scenario), await TestCluster.Run(scenario));

        AssertSame(local, cluster);
        Assert.Equal(local.Leak, cluster.Leak);
        Assert.Equal((40, 11, true), (cluster.Leak.Frames, cluster.Leak.SmallestGroup, cluster.Leak.Exact));
    }

    [Fact]
    public async Task Tasks_by_room_and_by_members_hear_what_they_do_in_one_process()
    {
        var scenario = Scenario.Load(
            Path.Combine(Folders.Repository, "examples", "office", "scenario.yaml"),
            [
                "expect=[]",
                "protocol.retry_after=2s",
                "tasks=[{query: o3, room: office}, {query: m8, members: [m8, m6, m10, o1, c1]}]",
            ]
        );

        var (local, cluster) = (Emulator.Run(scenario), await TestCluster.Run(scenario));

        Assert.Equal([5, 5], cluster.Tasks.Select(task => task.Members.Count));
        Assert.All(local.Tasks.Zip(cluster.Tasks), pair =>
        {
            Assert.Equal(pair.First.Parents, pair.Second.Parents);
            Assert.Equal(pair.First.Estoi.Value, pair.Second.Estoi.Value);
            Assert.True(pair.First.Sound.Samples.Span.SequenceEqual(pair.Second.Sound.Samples.Span));
        });
    }

    [Fact]
    public async Task A_sum_larger_than_Akkas_largest_message_arrives()
    {
        var scenario = Scenario
            .Parse(Grid)
            .With("code={p: 65537, n: 8000, l: 7960, lambda: 1}", "tasks.0.nodes=4", "protocol.retry_after=2s");

        using var trace = new MemoryStream();

        var result = await TestCluster.Run(scenario, new RunOptions { Trace = trace });

        AssertSame(Emulator.Run(scenario), result);
        AssertTraced(result, trace);
        Assert.True(scenario.Protocol.Batch * 8000 * 17 / 8 > 2 * Fragment.MaxPayloadBytes);
    }

    [Fact]
    public async Task A_scenarios_faults_strike_nodes_in_workers()
    {
        using var trace = new MemoryStream();
        var result = await TestCluster.Run(
            Scenario.Parse(
                Grid
                    + """

                    protocol: {retry_after: 60ms, attempts: 40}
                    faults:
                      - {kind: loss, rate: 0.03}
                      - {kind: duplicate, rate: 0.1}
                      - {kind: damage, rate: 0.05}
                      - {kind: delay, min: 1ms, max: 8ms}
                      - {kind: crash, node: n11, frame: 5, until_frame: 10}
                      - {kind: partition, nodes: [n3], frame: 35}
                    """
            ),
            new RunOptions { Trace = trace }
        );

        var task = result.Tasks[0];
        Assert.Equal((Verdict.Valid, 0), (result.Verdict, result.Cluster.DroppedMessages));
        Assert.All(task.FrameLog.Take(5..10), frame => Assert.DoesNotContain("n11", frame.Contributors));
        Assert.Contains(task.FrameLog.Skip(10), frame => frame.Contributors.Contains("n11"));
        Assert.All(task.FrameLog.Skip(35), frame => Assert.DoesNotContain("n3", frame.Contributors));
        Assert.Contains(task.NodeTraffic, node => node.Key != "n0" && node.Value.Rejected > 0);
        AssertTraced(result, trace);
    }

    /// <summary>The trace is in order, no answer precedes its call, and it holds what the nodes counted.</summary>
    private static void AssertTraced(RunResult result, MemoryStream trace)
    {
        var lines = Encoding
            .UTF8.GetString(trace.ToArray())
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<TraceLine>(line, ResultJson.Style))
            .ToList();
        Assert.Equal(lines.Select(line => line.TimeMs).Order(), lines.Select(line => line.TimeMs));
        HashSet<(string, string, long)> calls = [];
        foreach (var line in lines)
        {
            if (line.Kind == "reply")
                Assert.Contains((line.To, line.From, line.Call), calls);
            else
                calls.Add((line.From, line.To, line.Call));
        }

        // A node may be sending a last repeat while its worker reports.
        foreach (var (node, traffic) in result.Tasks[0].NodeTraffic)
            Assert.InRange(lines.Count(line => line.From == node), Math.Max(1, traffic.Messages - 2), traffic.Messages);
    }

    [Fact]
    public async Task Statistics_of_two_columns_are_those_of_one_process()
    {
        using var folder = new TempFolder();
        var lines = Enumerable.Range(0, 24).Select(i => $"{i / 12},n{i % 12},{i}.5,{(i > 14 ? null : i * 1e10)}\n");
        folder.Write("readings.csv", "time,id,kwh,big\n" + string.Concat(lines));
        var scenario = Scenario.Parse(
            Grid,
            folder.Root,
            [
                "profile=masked",
                "sensors={table: {file: readings.csv, node: id, value: kwh}}",
                "tasks.0.statistics=[{name: a, kind: variance, of: big}, {name: b, kind: count, above: 9.5}]",
            ]
        );

        var rows = (await TestCluster.Run(scenario, new RunOptions())).Tasks[0].Rows;

        Assert.Equal(Emulator.Run(scenario).Tasks[0].Rows, rows);
        Assert.Equal(143 / 12.0, rows[0].Statistics["a"].Value / 1e20, 1e-12);
        Assert.Equal([null, 12], rows[1].Statistics.Values);
    }

    private static void AssertSame(RunResult local, RunResult cluster)
    {
        Assert.Equal((Verdict.Valid, 40), (cluster.Verdict, cluster.Tasks[0].Frames.Decoded));
        Assert.Equal(local.Tasks[0].Parents, cluster.Tasks[0].Parents);
        Assert.Equal(
            local.Tasks[0].FrameLog.Select(frame => frame.WrongSymbols),
            cluster.Tasks[0].FrameLog.Select(frame => frame.WrongSymbols)
        );
        Assert.Equal(0, cluster.Cluster.DroppedMessages);
        Assert.Equal(local.Tasks[0].Mse, cluster.Tasks[0].Mse);
    }

    private sealed record TraceLine(double TimeMs, string From, string To, string Kind, long Call);
}
