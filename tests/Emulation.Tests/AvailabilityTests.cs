using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

/// <summary>How many frames are complete, on a 4 × 4 grid with the query node in a corner and no attacker.</summary>
public sealed class AvailabilityTests : IDisposable
{
    private const int Frames = 300;

    private readonly TellingGrid grid = new(4, 4, Frames);

    [Theory]
    [InlineData("partition, nodes: [n0]", 70, 1)]
    [InlineData("partition, nodes: [n0]", 8, 3)]
    [InlineData("partition, nodes: [n8, n12, n13]", 20, 1)]
    [InlineData("crash, node: n1", 30, 5)]
    public void Sealed_evicts_nobody_for_outages_and_completes_as_many_frames_as_hardened(
        string fault,
        int every,
        int lasts
    )
    {
        var outages = Enumerable
            .Range(1, (Frames / every) - 1)
            .Select(i => $"{{kind: {fault}, frame: {i * every}, until_frame: {(i * every) + lasts}}}");
        var scenario = grid.Scenario.With($"faults=[{string.Join(", ", outages)}]");
        var (hardened, @sealed) = (Run(scenario, Profile.Hardened), Run(scenario, Profile.Sealed));

        Assert.Empty(@sealed.Evictions);
        Assert.InRange(hardened.CompleteFrames, Frames / 3, Frames - 1);
        Assert.InRange(@sealed.CompleteFrames, 0.9 * hardened.CompleteFrames, Frames);
    }

    [Fact]
    public void The_default_attempts_outlast_bursts_and_too_few_attempts_get_nobody_evicted()
    {
        var bursts = grid.Scenario.With("faults=[{kind: loss, rate: 0.25, burst: 8}]", "tasks.0.interval=1s");
        var impatient = Run(bursts.With("protocol.attempts=24"), Profile.Sealed);

        Assert.Equal(Frames, Run(bursts, Profile.Sealed).CompleteFrames);
        Assert.Empty(impatient.Evictions);
        Assert.InRange(impatient.CompleteFrames, Frames / 3, Frames - 1);
    }

    [Theory]
    [InlineData("loss, rate: 0.25", 24)]
    [InlineData("loss, rate: 0.25, burst: 8", 164)]
    [InlineData("loss, rate: 0, burst: 8", 24)]
    [InlineData("damage, rate: 0.6", 93)]
    [InlineData("loss, rate: 0.99", 24)]
    [InlineData("loss, rate: 1", 24)]
    public void The_default_attempts_allow_for_a_fault_unless_it_is_an_outage(string fault, int attempts) =>
        Assert.Equal(
            attempts,
            Deployment
                .Build(grid.Scenario.With($"faults=[{{kind: {fault}}}]"), Clock.Virtual)
                .Scenario.Protocol.Attempts
        );

    [Theory]
    [InlineData("tasks.0.nodes=16", "faults=[{kind: loss, rate: 0.99}]", 16)]
    [InlineData("tasks=[{query: n0, members: [n0, n1, n15]}]", "faults=[]", 3)]
    [InlineData("tasks.0.nodes=17", "faults=[]", 17)]
    [InlineData("tasks=[{query: n0, radius: 1.5}]", "network.range=0.5", 4)]
    [InlineData("tasks=[{query: n0, hops: 1}]", "faults=[{kind: crash, node: n1}]", 3)]
    public void No_frame_is_complete_without_every_node_that_the_task_asked_for(string task, string cause, int asked)
    {
        var result = Emulator.Run(grid.Scenario.With(task, cause, "expect={complete: 1}"));

        Assert.Equal(
            (Frames, 0, asked),
            (result.Tasks[0].Frames.Decoded, result.Tasks[0].CompleteFrames, result.Tasks[0].Asked)
        );
        Assert.Contains($"of {asked} nodes ever joined", Assert.Single(result.Failures));
    }

    [Fact]
    public void A_task_with_two_bounds_asks_for_the_fewer_nodes()
    {
        var task = Run(grid.Scenario.With("tasks=[{query: n0, nodes: 10, radius: 1.5}]"), Profile.Paper);

        Assert.Equal((4, Frames), (task.Asked, task.CompleteFrames));
    }

    [Fact]
    public void Frames_that_lack_members_are_not_blamed_on_missing_readings()
    {
        var cut = grid.Scenario.With(
            "profile=sealed",
            "faults=[{kind: partition, nodes: [n0], frame: 5, until_frame: 9}]"
        );

        Assert.Contains("because the tree held fewer members than min_group", Assert.Single(Emulator.Run(cut).Notices));
    }

    [Theory]
    [InlineData(177, false)]
    [InlineData(178, true)]
    public void A_frame_without_a_whole_sum_long_after_the_last_fault_is_a_stall(int frame, bool stalled)
    {
        var site = Deployment.Build(grid.Scenario.With("protocol={batch: 1, window: 1}"), Clock.Virtual);
        var context = new GradingContext(site.Policy, site.Seed, site.Layout, site.Sensors);
        var log = new TaskLog(context, site.Tasks[0], 0, null, _ => { }) { FaultsEndedAt = 110 };
        for (var i = 0; i < Frames; i++)
        {
            log.OnBatch(
                new GradedBatch([.. Enumerable.Range(0, i == frame ? 15 : 16)], [default], TimeSpan.Zero),
                TimeSpan.Zero
            );
        }

        Assert.Equal(stalled, Guarantees.StallsIn(site.Policy, log).Any());
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(64, 63)]
    [InlineData(500, 95)]
    public void A_reading_waits_for_the_later_rows_of_its_frame(int rowsPerFrame, int laterRows)
    {
        using var folder = new TempFolder();
        var rows = Enumerable.Range(0, 96).Select(i => $"2024-01-01 {i / 4:00}:{i % 4 * 15:00},1,2\n");
        var file = folder.Write("day.csv", $"time,n0,n1\n{string.Concat(rows)}");
        var day = grid.Scenario with
        {
            Sensors = new()
            {
                Table = new() { File = file, RowsPerFrame = rowsPerFrame },
            },
        };
        var task = Run(day.With("tasks.0.nodes=2"), Profile.Plain);

        Assert.Equal((laterRows * 15 * 60_000) + 4, task.ReadingAgeMs);
    }

    [Fact]
    public void Frames_that_wait_for_a_query_node_count_as_late()
    {
        var result = Emulator.Run(
            grid.Scenario.With("tasks.0.interval=15min", "faults=[{kind: crash, node: n0, at: 25h, until: 35h}]")
        );

        // The last 200 of 300 frames come ten hours late.
        Assert.Equal(Frames, result.Tasks[0].CompleteFrames);
        Assert.Equal(10.0 * 200 / Frames, result.Tasks[0].ReadingAgeMs.Value / 3600e3, 0.01);
        Assert.Contains("fell up to 10 h behind its interval", Assert.Single(result.Notices));
    }

    public void Dispose() => grid.Dispose();

    private static TaskResult Run(Scenario scenario, Profile profile)
    {
        var result = Emulator.Run(scenario with { Profile = profile });
        Assert.Empty(result.Failures);
        return result.Tasks[0];
    }
}
