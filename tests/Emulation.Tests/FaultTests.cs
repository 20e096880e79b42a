using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

/// <summary>
/// A 4 × 4 grid with the query node in a corner. Every sum is checked against the nodes that it names.
/// </summary>
public sealed class FaultTests : IDisposable
{
    private readonly TellingGrid grid = new(4, 4, frames: 60);

    public static TheoryData<Profile> Profiles => [Profile.Paper, Profile.Hardened];

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Packet_faults_cost_retries_and_no_frames(Profile profile) =>
        Assert.All(
            new Fault[]
            {
                new LossFault { Rate = 0.25 },
                new LossFault { Rate = 0.2, Burst = 2.5 },
                new DuplicateFault { Rate = 1 },
                new DelayFault { Max = TimeSpan.FromSeconds(2) },
                new DamageFault { Rate = 0.25 },
            },
            fault => Assert.All(grid.Sums(profile, fault), sum => Assert.Equal(grid.Everyone, sum))
        );

    [Fact]
    public void With_a_quarter_of_packets_lost_99_percent_of_frames_are_complete()
    {
        var task = Emulator
            .Run(
                Scenario.Parse(
                    """
                    seed: 3
                    network: {disc: {nodes: 100, radius: 25}, range: 10}
                    sensors: {random: {frames: 2000}}
                    protocol: {batch: 1}
                    tasks: [{query: n0, nodes: 30}]
                    faults: [{kind: loss, rate: 0.25}]
                    """
                )
            )
            .Tasks[0];

        Assert.InRange(task.CompleteFrames, 1980, 2000);
        Assert.InRange(task.Traffic.Retries, task.Traffic.Messages / 5, task.Traffic.Messages / 2);
    }

    [Fact]
    public void Damaged_packets_are_dropped_and_counted()
    {
        var damaged = 0;
        var result = Emulator.Run(
            grid.Scenario with
            {
                Faults = [new DamageFault { Rate = 0.2 }],
            },
            new RunOptions { Tap = sent => damaged += sent.Outcome == DeliveryOutcome.Damaged ? 1 : 0 }
        );
        Assert.True(damaged > 50);
        Assert.Equal(damaged, result.Tasks[0].Traffic.Rejected);
    }

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Orphans_find_a_new_parent_and_a_restarted_node_rejoins(Profile profile)
    {
        var sums = grid.Sums(
            profile,
            new CrashFault
            {
                Node = "n1",
                Frame = 20,
                UntilFrame = 40,
            }
        );

        Assert.All(sums[..20], sum => Assert.Equal(grid.Everyone, sum));
        Assert.Equal(profile == Profile.Hardened, sums[20] is null);
        Assert.All(sums[21..40], sum => Assert.Equal(grid.Everyone - TellingGrid.SumOf("n1"), sum));
        Assert.All(sums[43..], sum => Assert.Equal(grid.Everyone, sum));
    }

    [Theory]
    [InlineData(Profile.Paper, false)]
    [InlineData(Profile.Paper, true)]
    [InlineData(Profile.Hardened, false)]
    [InlineData(Profile.Hardened, true)]
    public void A_partition_leaves_the_near_side_summing_and_heals(Profile profile, bool oneWay)
    {
        string[] far = ["n10", "n11", "n14", "n15"];
        var sums = grid.Sums(
            profile,
            new PartitionFault
            {
                Nodes = far,
                OneWay = oneWay,
                Frame = 10,
                UntilFrame = 30,
            }
        );

        Assert.All(sums[11..30], sum => Assert.Equal(grid.Everyone - TellingGrid.SumOf(far), sum));
        Assert.All(sums[33..], sum => Assert.Equal(grid.Everyone, sum));
    }

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Frames_are_lost_while_the_query_node_is_down_and_resume_after(Profile profile) =>
        Assert.Equal(
            Enumerable.Range(0, 60).Select(frame => frame is >= 20 and < 40 ? (long?)null : grid.Everyone),
            grid.Sums(
                profile,
                new CrashFault
                {
                    Node = "n0",
                    Frame = 20,
                    UntilFrame = 40,
                }
            )
        );

    [Fact]
    public void A_query_node_that_never_starts_loses_every_frame() =>
        Assert.Equal(new long?[60], grid.Sums(Profile.Paper, new CrashFault { Node = "n0" }));

    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_node_that_was_down_while_members_were_chosen_takes_a_free_place(Profile profile)
    {
        var sums = grid.Sums(profile, new CrashFault { Node = "n5", UntilFrame = 10 });
        Assert.All(sums[..10], sum => Assert.Equal(grid.Everyone - TellingGrid.SumOf("n5"), sum));
        Assert.All(sums[14..], sum => Assert.Equal(grid.Everyone, sum));
    }

    /// <summary>
    /// Crashes the query node, a relay and a leaf at every hop's worth of time from the first offer to the last reply.
    /// </summary>
    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_node_dropped_at_each_phase_gives_the_survivors_exact_sum_or_a_lost_frame(Profile profile)
    {
        using var small = new TellingGrid(3, 2, frames: 6);
        var scenario = small.Scenario with { Profile = profile };
        var end = Emulator.Run(scenario).Tasks[0].EndedMs.Value;
        var outcomes = new HashSet<long?>();
        foreach (var node in new[] { "n0", "n1", "n5" })
        {
            for (var at = TimeSpan.FromMilliseconds(1); at.TotalMilliseconds < end; at += TimeSpan.FromMilliseconds(2))
            {
                foreach (var until in new TimeSpan?[] { null, at + TimeSpan.FromMilliseconds(3) })
                {
                    outcomes.UnionWith(
                        small.Sums(
                            profile,
                            new CrashFault
                            {
                                Node = node,
                                At = at,
                                Until = until,
                            }
                        )
                    );
                }
            }
        }

        Assert.Superset(new HashSet<long?> { null, small.Everyone, small.Everyone - 2, small.Everyone - 32 }, outcomes);
    }

    [Fact]
    public void The_result_says_who_was_absent_and_when()
    {
        var task = Emulator.Run(grid.Scenario with { Faults = [new CrashFault { Node = "n15", Frame = 50 }] }).Tasks[0];

        var absence = Assert.Single(task.Absences);
        Assert.Equal((50, 60, "n15"), (absence.Frame, absence.UntilFrame, Assert.Single(absence.Nodes)));
        Assert.Equal((50, 2), (task.CompleteFrames, task.Trees));
    }

    [Fact]
    public void A_mean_divides_by_those_who_contributed()
    {
        var scenario = grid.Scenario.With("tasks.0.aggregate=mean") with
        {
            Faults = [new CrashFault { Node = "n15", Frame = 50 }],
        };
        Assert.Equal(((1 << 15) - 1) / 15.0, Emulator.Run(scenario).Tasks[0].Rows[^1].Value.Value, 1e-9);
    }

    [Fact]
    public void A_fault_past_the_last_frame_is_pointed_out() =>
        Assert.Contains(
            "faults.0 never strikes: it starts at frame 60, and the readings fill 60 frames.",
            Emulator.Run(grid.Scenario with { Faults = [new CrashFault { Node = "n1", Frame = 60 }] }).Notices
        );

    /// <summary>
    /// On the layout chosen, some nodes within the radius are two hops past a node with a neighbour outside it.
    /// </summary>
    [Fact]
    public void A_hardened_repair_takes_in_nobody_whom_whole_neighbourhoods_keep_out()
    {
        var scenario = Scenario.Parse(
            """
            profile: hardened
            network: {disc: {nodes: 60, radius: 25}, range: 8}
            sensors: {random: {frames: 30}}
            tasks: [{query: n0, radius: 20}]
            """
        );
        var calm = Enumerable
            .Range(0, 50)
            .Select(seed => Emulator.Run(scenario with { Seed = seed }))
            .First(result =>
                result.Tasks[0].Members.Count > 3
                && result.Notices.Any(notice => notice.Contains("lie within its bound"))
            );

        var repaired = Emulator
            .Run(
                calm.Scenario with
                {
                    Faults =
                    [
                        new CrashFault
                        {
                            Node = "n0",
                            Frame = 10,
                            UntilFrame = 11,
                        },
                    ],
                }
            )
            .Tasks[0];

        Assert.Equal(calm.Tasks[0].Members, repaired.Members);
        Assert.Equal((2, 29), (repaired.Trees, repaired.Frames.Decoded));
        Assert.Empty(repaired.Absences);
    }

    [Theory]
    [InlineData("faults=[]")]
    [InlineData("faults=[{kind: crash, node: n0}]")]
    public void A_cancelled_run_keeps_the_frames_that_it_finished(string faults)
    {
        using var cancellation = new CancellationTokenSource();
        var endless = grid.Scenario.With("sensors={random: {frames: 100000000}}", faults);

        var result = Emulator.Run(
            endless,
            new RunOptions { OnProgress = _ => cancellation.Cancel() },
            cancellation.Token
        );

        Assert.Equal(Verdict.Interrupted, result.Verdict);
        Assert.InRange(result.Tasks[0].Frames.Total, 1, 10_000);
    }

    public void Dispose() => grid.Dispose();
}
