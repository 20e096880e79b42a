using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Trials;
using Earshot.Inputs.Text;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Chaos;

/// <summary>
/// Does the work of the chaos command: it runs a scenario many times under random conditions, and reports each run that
/// breaks a guarantee.
/// <para>
/// The runs take the profiles in turn. <see cref="RadioDraw"/> puts some of them on a shared channel.
/// <see cref="RunDraw"/> gives each its own seed, size, batch size, window and faults, and under a profile with rosters
/// it usually adds compromised nodes. If the layout is a random disc, the new seed gives a new layout too.
/// </para>
/// <para>
/// <see cref="ChaosTally"/> counts the outcomes. The first few failures are shrunk to the faults that they need, and
/// are reported as scenarios that replay them.
/// </para>
/// </summary>
internal static class ChaosCampaign
{
    // A healthy run takes a few events for each link in each tree, and for each member in each frame. A run counts as
    // hung once it has taken this many for each, or more if its nodes make more attempts before they give up.
    private const long EventBudgetFactor = 10_000;

    /// <param name="only">The profile of every run. Null to take them in turn.</param>
    public static ChaosSummary Run(
        Scenario scenario,
        int runs,
        Action<double> onProgress,
        CancellationToken cancellation,
        Profile? only = null
    )
    {
        scenario = scenario with { Profile = only ?? scenario.Profile };
        var first = Deployment.Build(scenario, Clock.Virtual);
        List<string> notices = [.. first.InputNotices];
        var seeded = scenario with { Seed = first.Seed };
        var profiles = only is { } one ? [one] : Profiles(seeded, notices);
        if (scenario.Compromised.Count > 0)
            notices.Add("The compromised nodes are left out: only runs with rosters have any, and draw their own.");

        var radios = new RadioDraw(seeded, first.Policy.Code, first.Topology.LinkCount, WordsIn(first));
        if (radios.Obstacle is { } obstacle)
            notices.Add($"No run has a shared channel: {obstacle}.");
        var (done, draws, tally) = (0, new RunDraw(first.Seed, first.Layout.Count, Bounded), new ChaosTally());
        InParallel.For(runs, RunOne, cancellation);
        return tally.Summary(first.Seed, runs, notices, failed =>
            failed.Shrink(simpler => Emulate(Deployment.Build(simpler, Clock.Virtual)))
        );

        RunOptions Bounded(Deployment run) =>
            new()
            {
                EventBudget =
                    EventBudgetFactor
                    * radios.Slowdown
                    * Math.Max(1, run.Policy.Timing.Attempts / PolicyPlanner.LeastAttempts)
                    * ((run.Tasks.Count * (1000L + run.Topology.LinkCount)) + WordsIn(run)),
                PricesPrivacy = false,
            };

        RunResult Emulate(Deployment run) => Emulator.Run(run, Bounded(run), cancellation);

        void RunOne(int number)
        {
            var varied = scenario with { Profile = profiles[number % profiles.Count], Network = radios.For(number) };
            var drawn = draws.For(varied, number);
            var run = ChaosRun.Of(drawn.Scenario, () => Emulate(drawn));
            if (!cancellation.IsCancellationRequested)
                tally.Add(number, run);
            onProgress((double)Interlocked.Increment(ref done) / runs);
        }
    }

    private static long WordsIn(Deployment run) =>
        run.Tasks.Sum(task => (long)task.Expected.Length * run.Sensors.Frames);

    /// <summary>The scenario's own profile, and then each other one that can run it.</summary>
    private static List<Profile> Profiles(Scenario scenario, List<string> notices)
    {
        List<Profile> usable = [scenario.Profile];
        foreach (var other in ProfileCatalog.Names.Where(profile => profile != scenario.Profile))
        {
            try
            {
                DryRun.Check(scenario with { Profile = other });
                usable.Add(other);
            }
            catch (InputException error)
            {
                notices.Add($"No run is {Wording.Name(other)}. {error.Cause}");
            }
        }

        return usable;
    }
}
