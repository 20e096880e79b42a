using System.Text.Json;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Chaos;

namespace Earshot.Experiments.Tests;

public sealed class SealedChaosTests
{
    private static readonly Scenario Meters = Scenario
        .Load(Path.Combine(Folders.Repository, "examples", "sealed", "scenario.yaml"))
        .With("tasks=[{query: n7, nodes: 6}]", "reach=null", "seed=4", "sensors.table.rows_per_frame=3");

    private static readonly Lazy<ChaosSummary> Forty = new(() => Run(40));

    [Fact]
    public void Drawn_attackers_read_some_sums_and_none_outside_the_claim()
    {
        var summary = Forty.Value;

        Assert.Empty(summary.Failures);
        Assert.Equal((Verdict.Valid, 40), (summary.Verdict, summary.SealedRuns));
        Assert.InRange(summary.AttackedRuns, 20, 39);
        Assert.InRange(summary.ExposingRuns, 5, summary.AttackedRuns - 1);
        Assert.True(summary is { Evictions: > 0, Frames.Withheld: > 0 });
    }

    [Fact]
    public void Some_runs_are_larger_or_in_groups_and_some_long_enough_to_be_checked_for_a_stall()
    {
        var summary = Forty.Value;

        Assert.InRange(summary.StallCheckedRuns, 1, 12);
        Assert.True(summary is { GroupedRuns: > 0, Takeovers: > 0 });
        Assert.InRange(summary.MostFrames, 350, 1100);
        Assert.True(summary.MostNodes > Meters.Network.Grid.Rows * Meters.Network.Grid.Columns);
    }

    [Fact]
    public void A_campaign_replays_from_its_seed() =>
        Assert.Equal(JsonSerializer.Serialize(Run(6)), JsonSerializer.Serialize(Run(6)));

    private static ChaosSummary Run(int runs) =>
        ChaosCampaign.Run(Meters, runs, _ => { }, CancellationToken.None, Profile.Sealed);
}
