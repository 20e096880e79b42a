using Earshot.Adversary.Attacks;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;

namespace Earshot.Experiments.Tests;

/// <summary>Single attacks of an audit, for tests that cannot afford a whole one.</summary>
internal static class AuditTrials
{
    public static Scenario Greenhouse =>
        Scenario.Load(Path.Combine(Folders.Repository, "examples", "greenhouse", "scenario.yaml"));

    public static AttackTrial Trial(Scenario scenario, string attack, int budget = 10)
    {
        var setup = new AuditSetup(scenario, null);
        return new AttackTrial(
            AttackCatalog.All.Single(known => known.Name == attack),
            setup.SurfaceOf(budget),
            new AttackRunner(setup, default),
            setup.Rule
        );
    }
}
