using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Tests;
using static System.StringComparison;

namespace Earshot.Cluster.Tests;

/// <summary>Tasks whose query actors run, and are checked, in workers.</summary>
public sealed class ScaleOutTests
{
    private const int LongStream = 1500;

    [Fact]
    public async Task Rows_grades_and_attacks_are_those_of_one_process_within_and_past_the_limit()
    {
        var scenario = Scenario.Parse(
            """
            seed: 3
            network: {grid: {columns: 6, rows: 2, spacing: 8}, range: 12}
            code: {p: 251, n: 40, l: 24}
            protocol: {retry_after: 2s}
            sensors: {random: {frames: 150}}
            tasks: [{name: within, query: n0, nodes: 8}, {name: past, query: n5, nodes: 12}]
            """
        );
        List<(string Task, Row Row)> localRows = [],
            clusterRows = [];

        var local = Emulator.Run(scenario, new RunOptions { OnRow = (task, row) => localRows.Add((task, row)) });
        var cluster = await TestCluster.Run(
            scenario,
            new RunOptions { OnRow = (task, row) => clusterRows.Add((task, row)) }
        );

        AssertSame(local, cluster);
        Assert.Equal(localRows.OrderBy(row => row.Task), clusterRows.OrderBy(row => row.Task));
        Assert.InRange(cluster.Tasks[1].Frames.Undecodable, 100, 150);
        Assert.Equal(local.Tasks[1].Recovery.Value, cluster.Tasks[1].Recovery.Value);
    }

    [Fact]
    public async Task A_weighted_table_and_a_query_node_that_crashes_and_returns_give_the_rows_of_one_process()
    {
        using var grid = new TellingGrid(8, 1, frames: 30, range: 2);
        var scenario = grid.Scenario.With(
            "protocol.retry_after=2s",
            "tasks=[{query: n2, members: [n1, n2, n3, n4], weights: {n4: -0.5}}, {query: n7, members: [n6, n7]}]",
            "faults=[{kind: crash, node: n7, frame: 10, until_frame: 20}]"
        );

        var cluster = await TestCluster.Run(scenario);

        AssertSame(Emulator.Run(scenario), cluster);
        Assert.Equal([0, 10], cluster.Tasks.Select(task => task.Frames.Lost));
        Assert.Equal(2 + 4 + 8 - 8, cluster.Tasks[0].Rows[^1].Value);
    }

    [Fact]
    public async Task A_query_actor_in_a_worker_evicts_a_member_that_jams()
    {
        using var grid = new TellingGrid(12, 1, frames: 400, range: 5);
        var scenario = grid.Scenario.With(
            "profile=sealed",
            "protocol.retry_after=2s",
            "tasks=[{query: n0, nodes: 6}, {query: n11, nodes: 6}]",
            "compromised=[{node: n3, behaviour: jam}]"
        );

        var (local, cluster) = (Emulator.Run(scenario), await TestCluster.Run(scenario));

        Assert.Equal((Verdict.Valid, 400), (cluster.Verdict, cluster.Tasks[1].Frames.Decoded));
        Assert.Equal(local.Tasks[1].Rows, cluster.Tasks[1].Rows);
        Assert.Contains(cluster.Tasks[0].Evictions, eviction => eviction.Node == "n3");
        Assert.InRange(cluster.Tasks[0].Frames.Decoded, 200, 399);
    }

    [Fact]
    public async Task A_standby_in_a_worker_takes_over_and_gives_the_group_back()
    {
        using var grid = new TellingGrid(4, 3, frames: 30, range: 5);
        var town = grid.Scenario.With(
            "profile=masked",
            "protocol={retry_after: 50ms, attempts: 8}",
            "tasks=[{name: town, groups: {min_size: 6, max_size: 6}}]"
        );
        var query = Emulator.Run(town).Tasks[0].Query;
        var result = await TestCluster.Run(
            town.With($"faults=[{{kind: crash, node: {query}, frame: 10, until_frame: 20}}]")
        );

        // A slow machine may lose frames or cause more takeovers, so only what must hold regardless is asserted.
        Assert.Equal(Verdict.Valid, result.Verdict);
        Assert.Contains(result.Tasks[0].Takeovers, takeover => takeover.Frame <= 10);
        Assert.All(result.Tasks[0].Rows.Zip(result.Tasks[0].FrameLog).Where(one => one.First.Value is not null), one =>
            Assert.Equal(TellingGrid.SumOf(one.Second.Contributors), one.First.Value)
        );
        Assert.Contains(result.Tasks[0].Rows.Take(10..20), row => row.Value is not null);
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("sealed")]
    public async Task A_lost_workers_task_resumes_on_a_spare(string profile)
    {
        var (result, hit, other) = await LoseWorker(profile, withSpare: true);

        // Nothing is asked for twice, and no more is lost than the worker was free to ask for.
        var sums = hit.Rows.Select(row => row.Value).ToList();
        Assert.InRange(hit.Frames.Lost, 1, 128);
        Assert.Equal(LongStream - hit.Frames.Lost, hit.CompleteFrames);
        Assert.All(sums.OfType<double>(), sum => Assert.Equal(TellingGrid.SumOf(hit.Members), sum));
        Assert.NotNull(sums[^1]);
        Assert.Equal(LongStream, other.CompleteFrames);
        Assert.Equal(hit.Frames.Lost, result.Cluster.Lost[0].LostFrames);
        Assert.Equal([hit.Name], result.Cluster.Lost[0].Resumed);
        Assert.Contains(result.Notices, notice => notice.EndsWith($"lost. 1 task ({hit.Name}) resumed.", Ordinal));
    }

    [Fact]
    public async Task With_no_spare_a_lost_workers_task_keeps_its_frames_and_the_other_goes_on()
    {
        var (result, hit, other) = await LoseWorker("paper", withSpare: false);

        var kept = hit.Frames.Decoded;
        Assert.InRange(kept, 1, LongStream - 128);
        Assert.All(hit.Rows.Take(kept), row => Assert.Equal(TellingGrid.SumOf(hit.Members), row.Value));
        Assert.All(hit.Rows.Skip(kept), row => Assert.Equal((FrameStatus.Lost, null), (row.Status, row.Value)));
        Assert.Equal((LongStream, LongStream), (hit.Frames.Total, other.CompleteFrames));
        Assert.Equal(LongStream - kept, result.Cluster.Lost[0].LostFrames);
        Assert.Empty(result.Cluster.Lost[0].Resumed);
        Assert.Contains(result.Notices, notice => notice.Contains("No worker took its place in time"));
    }

    /// <summary>
    /// Each worker has one task. One is stopped once both tasks have a row. Until it has gone that row's callback holds
    /// the run back, so its task cannot have ended.
    /// </summary>
    private static async Task<(RunResult Result, TaskResult Hit, TaskResult Other)> LoseWorker(
        string profile,
        bool withSpare
    )
    {
        using var grid = new TellingGrid(8, 1, LongStream, range: 3);
        var scenario = grid.Scenario.With(
            $"profile={profile}",
            "protocol.retry_after=2s",
            "tasks=[{query: n0, members: [n0, n1, n2, n3]}, {query: n7, members: [n4, n5, n6, n7]}]",
            "faults=[{kind: duplicate, rate: 0.01, frame: 1}]"
        );
        using var cluster = new TestCluster(scenario, withSpare ? null : TimeSpan.Zero);
        HashSet<string> heard = [];

        var result = await cluster.Run(new RunOptions { OnRow = (task, _) => OnRow(task) });

        var lost = Assert.Single(result.Cluster.Lost);
        Assert.Equal((Verdict.Valid, "a"), (result.Verdict, lost.Name));
        var hit = result.Tasks.Single(task => task.Name == Assert.Single(lost.Tasks));
        Assert.Equal(lost.Nodes.Order(), hit.Members.Order());
        return (result, hit, result.Tasks.Single(task => task != hit));

        void OnRow(string task)
        {
            if (!heard.Add(task) || heard.Count < 2)
                return;
            if (withSpare)
                cluster.StartWorker("spare");
            cluster.StopWorker("a");
        }
    }

    private static void AssertSame(RunResult local, RunResult cluster)
    {
        Assert.Equal((Verdict.Valid, 0), (cluster.Verdict, cluster.Cluster.DroppedMessages));
        Assert.Equal([1, 1], cluster.Cluster.Workers.Select(worker => worker.Tasks));
        Assert.All(local.Tasks.Zip(cluster.Tasks), pair =>
        {
            var (ours, theirs) = pair;
            Assert.Equal(ours.Parents, theirs.Parents);
            Assert.Equal(ours.Rows, theirs.Rows);
            Assert.Equal(
                (ours.Frames, ours.Mse, ours.CompleteFrames),
                (theirs.Frames, theirs.Mse, theirs.CompleteFrames)
            );
            Assert.Equal(
                ours.FrameLog.Select(frame => (frame.Status, frame.WrongSymbols)),
                theirs.FrameLog.Select(frame => (frame.Status, frame.WrongSymbols))
            );
        });
    }
}
