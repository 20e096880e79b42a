using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Trials;

/// <summary>One finished run of an experiment.</summary>
/// <param name="Setting">Which of the experiment's scenarios it ran.</param>
internal sealed record TrialRun(
    int Setting,
    long Seed,
    IReadOnlyList<Trial> Tasks,
    IReadOnlyList<string> Failures,
    IReadOnlyList<string> Notices
);

/// <summary>Runs each setting of an experiment several times, over all cores.</summary>
internal static class TrialRuns
{
    public const int MostRuns = 1_000_000;

    /// <summary>
    /// A trial's seed. It is the same for every setting, so that settings are compared on the same layouts.
    /// </summary>
    public static long Seed(long seed, int trial) => Seeds.From(new KeyedRandom(seed, Purpose.Trial, trial).NextBits());

    /// <summary>
    /// Goes through all settings before it repeats one, so an interrupted experiment has fewer trials rather than fewer
    /// points.
    /// </summary>
    /// <param name="scenarioOf">Takes the setting and the trial.</param>
    /// <param name="onRefused">Is told of each run that cannot be set up. Without it, such a run throws.</param>
    public static List<TrialRun> Run(
        int settings,
        int trials,
        Func<int, int, Scenario> scenarioOf,
        Action<double> onProgress,
        CancellationToken cancellation,
        Action<int, InputException>? onRefused = null
    )
    {
        var runs = new TrialRun?[settings * trials];
        var done = 0;
        InParallel.For(
            runs.Length,
            i =>
            {
                if (TryRun(i) is { } result && !cancellation.IsCancellationRequested)
                {
                    runs[i] = new TrialRun(
                        i % settings,
                        result.Seed,
                        [.. result.Tasks.Select((_, task) => TrialOf(result, task))],
                        result.Failures,
                        result.Notices
                    );
                }

                onProgress((double)Interlocked.Increment(ref done) / runs.Length);
            },
            cancellation
        );
        return [.. runs.OfType<TrialRun>()];

        RunResult? TryRun(int i)
        {
            Deployment deployment;
            try
            {
                deployment = Deployment.Build(scenarioOf(i % settings, i / settings), Clock.Virtual);
            }
            catch (InputException error) when (onRefused is not null)
            {
                onRefused(i, error);
                return null;
            }

            return Emulator.Run(deployment, new RunOptions(), cancellation);
        }
    }

    public static Verdict VerdictOf(List<TrialRun> runs, int planned) =>
        runs.Exists(run => run.Failures.Count > 0) ? Verdict.Invalid
        : runs.Count < planned ? Verdict.Interrupted
        : Verdict.Valid;

    private static Trial TrialOf(RunResult run, int task) =>
        Trial.Of(
            run,
            run.Tasks[task],
            run.Deployment.Tasks[task].Bound.Nodes,
            run.Deployment.Policy.Scheme.Noise,
            linksLosePackets: run.Deployment.Topology.Delivery is not null
        );
}
