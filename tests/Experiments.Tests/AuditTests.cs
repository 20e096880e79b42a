using Earshot.Adversary.Attacks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;
using static Earshot.Adversary.Tests.AttackRuns;

namespace Earshot.Experiments.Tests;

public class AuditTests
{
    [SharedFact]
    public void On_the_reference_scene_the_hardened_profile_stops_what_the_papers_does_not()
    {
        var audit = Auditor.Run(Reference(20), budget: 1);
        var rows = audit.Attacks.ToDictionary(row => (row.Attack, row.Profile));
        Assert.Equal((Verdict.Valid, 20), (audit.Verdict, audit.Nodes));
        Assert.All(["eavesdrop", "split", "launder", "read_plain", "repeat", "corridor"], attack =>
            Assert.Equal((false, true), Stopped(attack))
        );
        Assert.All(["spread", "downgrade"], attack => Assert.Equal((true, true), Stopped(attack)));
        Assert.All(["wide_corridor", "tail", "small_task", "surround", "poison", "jam"], attack =>
            Assert.Equal((false, false), Stopped(attack))
        );
        Assert.InRange(rows[("launder", Profile.Paper)].HonestNodesReached, 3 * audit.Limit, 100);

        // The clip is too short to show that 2 frames of 126 stand for a share under 5%.
        var erase = rows[("erase", Profile.Hardened)];
        Assert.Equal((AuditVerdict.Inconclusive, "read 2 of 126 frames"), (erase.Verdict, erase.Got));
        Assert.InRange(rows[("erase", Profile.Paper)].FramesRecovered, 0.85, 1);
        Assert.InRange(rows[("erase", Profile.Paper)].Estoi.Value, 0.85, 1);
        Assert.InRange(rows[("erase", Profile.Hardened)].Estoi.Value, -0.1, 0.1);

        (bool, bool) Stopped(string attack) =>
            (rows[(attack, Profile.Paper)].Stopped, rows[(attack, Profile.Hardened)].Stopped);
    }

    [Theory]
    [InlineData(0, 0.15, "Intelligible", "heard speech, at an ESTOI of 0.15")]
    [InlineData(0, 0.14, "None", "read nothing")]
    [InlineData(3, 0.8, "None", "read only a sum of 3 nodes nearby, which any query node there may hear")]
    public void Intelligible_speech_is_a_breach_unless_it_is_a_lawful_sum(
        int reached,
        double estoi,
        string breach,
        string got
    )
    {
        var (rule, outcome) = (new BreachRule(15, 20), new Outcome { HonestNodesReached = reached, Estoi = estoi });

        Assert.Equal((breach, got), (rule.Gravest(outcome).ToString(), rule.Describe(outcome, rule.Gravest(outcome))));
    }

    [Fact]
    public void A_node_that_cuts_off_a_small_group_is_named_and_does_read_it()
    {
        var line = Grid(6)
            .With("network.grid={columns: 6, rows: 1, spacing: 10}", "tasks.0.query=n0", "sensors.random.frames=4");
        var audit = Auditor.Run(line, budget: 1);
        Assert.Equal(
            ["n4: n5", "n3: n4 n5", "n2: n3 n4 n5"],
            audit.Exposures.Select(exposure => $"{exposure.Node}: {string.Join(' ', exposure.Exposes)}")
        );
        Assert.Equal(
            Breach.TooFew,
            audit.Attacks.Single(row => row is { Attack: "eavesdrop", Profile: Profile.Hardened }).Breach
        );
    }

    [Theory]
    [InlineData(15, 20, null, null, "None")]
    [InlineData(16, 20, null, null, "TooMany")]
    [InlineData(15, 20.1, null, null, "TooFar")]
    [InlineData(15, 20, 7, null, "TooFew")]
    [InlineData(1, 5, null, null, "TooFew")]
    [InlineData(0, 0, null, 0.05, "Spoiled")]
    [InlineData(0, 0, null, 0.04, "None")]
    public void Stopped_follows_from_the_measurements(
        int reached,
        double farthest,
        int? part,
        double? spoiled,
        string breach
    ) =>
        Assert.Equal(
            breach,
            new BreachRule(Limit: 15, FarthestM: 20)
                .Gravest(
                    new Outcome
                    {
                        HonestNodesReached = reached,
                        FarthestM = farthest,
                        SmallestPart = part,
                        FramesSpoiled = spoiled,
                    }
                )
                .ToString()
        );

    [Fact]
    public void An_interrupted_audit_keeps_the_attacks_that_are_finished()
    {
        using var interrupt = new CancellationTokenSource();
        var audit = Auditor.Run(
            Grid(20),
            budget: 1,
            onProgress: share =>
            {
                if (share > 0.2)
                    interrupt.Cancel();
            },
            cancellation: interrupt.Token
        );
        Assert.Equal(Verdict.Interrupted, audit.Verdict);
        Assert.NotEmpty(audit.Attacks);
    }
}
