using Earshot.Adversary.Attacks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;
using static Earshot.Experiments.Tests.AuditTrials;

namespace Earshot.Experiments.Tests;

/// <summary>A result that chance could have put on either side of a threshold is no verdict.</summary>
public class AuditCertaintyTests
{
    private static readonly BreachRule Rule = new(Limit: 2, FarthestM: 20);

    [Fact]
    public void A_search_near_the_threshold_gets_more_frames_and_then_the_same_verdict_under_both_profiles()
    {
        var search = Trial(Greenhouse, "search", budget: 300);
        var (paper, hardened) = (search.Against(Profile.Paper), search.Against(Profile.Hardened));

        Assert.Equal((AuditVerdict.Stopped, 400, 0.02), (paper.Verdict, paper.Frames, paper.Score.Value));
        Assert.Equal((AuditVerdict.Stopped, 400, 0.025), (hardened.Verdict, hardened.Frames, hardened.Score.Value));
        Assert.Equal(0.0455, hardened.Score.High, 4);
    }

    [Fact]
    public void A_doubt_that_the_readings_cannot_settle_is_inconclusive()
    {
        var row = Trial(Greenhouse.With("sensors.table.rows_per_frame=1"), "alternate").Against(Profile.Sealed);

        Assert.Equal(
            (AuditVerdict.Inconclusive, false, Measure.ErrorRatio),
            (row.Verdict, row.Stopped, row.Score.Measure)
        );
        Assert.EndsWith("includes the threshold of 0.5. Give more readings.", row.Reason);
    }

    [Theory]
    [InlineData(0, 100, 3, "stopped")]
    [InlineData(1, 100, 3, "inconclusive")]
    [InlineData(10, 100, 3, "inconclusive")]
    [InlineData(11, 100, 3, "broken")]
    [InlineData(10, 400, 3, "stopped")]
    [InlineData(0, 20, 3, "inconclusive")]
    [InlineData(1, 1, 3, "inconclusive")]
    [InlineData(0, 20, 0, "stopped")]
    [InlineData(1, 1, 0, "broken")]
    public void A_share_of_frames_read_counts_only_if_its_interval_clears_five_percent(
        int hits,
        int frames,
        int nodesWithErrors,
        string verdict
    ) =>
        Assert.Equal(
            verdict,
            VerdictOf(
                new Outcome
                {
                    FramesStudied = frames,
                    Reads = [(1, hits), (2, hits), (3, hits)],
                    HonestNodesReached = hits >= 0.05 * frames ? 3 : 0,
                    MostWithErrors = nodesWithErrors,
                }
            )
        );

    [Theory]
    [InlineData(0.04, 100, "inconclusive")]
    [InlineData(0.05, 100, "inconclusive")]
    [InlineData(0.025, 400, "stopped")]
    [InlineData(0.2, 100, "broken")]
    public void So_does_a_share_of_frames_spoiled(double share, int frames, string verdict) =>
        Assert.Equal(verdict, VerdictOf(new Outcome { Frames = frames, FramesSpoiled = share }));

    [Theory]
    [InlineData(0.11, "stopped")]
    [InlineData(0.14, "inconclusive")]
    [InlineData(0.16, "inconclusive")]
    [InlineData(0.19, "broken")]
    public void Speech_is_judged_with_a_margin(double estoi, string verdict) =>
        Assert.Equal(verdict, VerdictOf(new Outcome { Estoi = estoi }));

    [Theory]
    [InlineData(20, 11, 3.0, 1, "inconclusive")]
    [InlineData(20, 20, 0.0, 1, "broken")]
    [InlineData(100, 0, 0.45, 1, "inconclusive")]
    [InlineData(100, 0, 0.3, 1, "broken")]
    [InlineData(100, 0, 0.8, null, "stopped")]
    public void Deduced_values_have_intervals_too(int answers, int right, double ratio, int? part, string verdict) =>
        Assert.Equal(
            verdict,
            VerdictOf(new Outcome { SmallestPart = part, Deduced = [new DeducedValues(answers, right, ratio)] })
        );

    private static string VerdictOf(Outcome outcome) =>
        new Certainty(Rule, outcome) switch
        {
            { Breach: not Breach.None } => "broken",
            { Doubt: not null } => "inconclusive",
            _ => "stopped",
        };
}
