using System.Collections.Concurrent;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Trials;
using Earshot.Inputs.Text;

namespace Earshot.Experiments.Sweeps;

/// <summary>
/// Does the work of the sweep command: it runs a scenario at every combination of the values of some keys. Each
/// combination is called a point, and is run once for each trial, with that trial's seed.
/// <para>
/// The constructor checks every point, so that a bad value is refused before anything runs. <see cref="Run"/> spreads
/// the runs over the cores through <see cref="TrialRuns"/>, and gives one row of estimates for each task at each point.
/// </para>
/// </summary>
internal sealed class Sweep
{
    private const int MostMessagesKept = 8;

    private readonly IReadOnlyList<Variation> variations;
    private readonly int trials;
    private readonly List<string> notices = [];
    private readonly List<string[]> points;
    private readonly Scenario[] scenarios;

    public Sweep(Scenario scenario, IReadOnlyList<Variation> variations, int trials, CancellationToken cancellation)
    {
        (this.variations, this.trials) = (variations, trials);
        CheckSize();
        Base = Prepare(scenario);
        points = variations.Aggregate(
            (List<string[]>)
                [
                    [],
                ],
            (heads, variation) =>
                [.. heads.SelectMany(head => variation.Values.Select(value => (string[])[.. head, value]))]
        );
        scenarios = new Scenario[points.Count];
        var refusals = new InputException?[points.Count];
        InParallel.For(points.Count, point => refusals[point] = Check(point), cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (Array.Find(refusals, refusal => refusal is not null) is { } first)
            throw first;
    }

    /// <summary>The scenario that the varied keys and each trial's seed are applied to.</summary>
    public Scenario Base { get; }

    public SweepResult Run(Action<double> onProgress, CancellationToken cancellation)
    {
        var refused = new ConcurrentDictionary<int, InputException>();
        var runs = TrialRuns.Run(points.Count, trials, ScenarioOf, onProgress, cancellation, (run, why) =>
            refused[run] = why
        );
        var rows = runs.SelectMany(run => run.Tasks.Select(trial => (run.Setting, Trial: trial)))
            .GroupBy(entry => (entry.Setting, entry.Trial.Result.Name), entry => entry.Trial)
            .OrderBy(group => group.Key.Setting)
            .Select(group => new SweepRow(
                variations.Zip(points[group.Key.Setting]).ToDictionary(pair => pair.First.Name, pair => pair.Second),
                group.Key.Name,
                [.. group]
            ))
            .ToList();
        var failures = runs.SelectMany(run =>
            run.Failures.Select(failure => $"At {Label(run.Setting)} with seed {run.Seed}: {failure}")
        );
        var ofRuns = runs.SelectMany(run => run.Notices)
            .CountBy(notice => notice)
            .OrderByDescending(pair => pair.Value)
            .Select(pair =>
                pair.Value == runs.Count
                    ? pair.Key
                    : $"In {pair.Value:N0} of {Wording.Count(runs.Count, "run")}: {pair.Key}"
            );
        return new SweepResult(
            1,
            Base.Seed!.Value,
            TrialRuns.VerdictOf(runs, (points.Count * trials) - refused.Count),
            trials,
            runs.Count,
            [.. variations.Select(variation => variation.Name)],
            Few(failures),
            [.. notices, .. NoticesOf(refused), .. Few(ofRuns)],
            rows
        )
        {
            Variations = variations,
        };
    }

    private static List<string> Few(IEnumerable<string> sentences)
    {
        var all = sentences.ToList();
        return all.Count <= MostMessagesKept
            ? all
            : [.. all.Take(MostMessagesKept), $"And {all.Count - MostMessagesKept:N0} more."];
    }

    /// <summary>Each trial has its own seed, and so may draw a layout that its tasks cannot use.</summary>
    private IEnumerable<string> NoticesOf(ConcurrentDictionary<int, InputException> refused)
    {
        if (refused.IsEmpty)
            yield break;
        var (first, why) = refused.MinBy(run => run.Key);
        yield return $"Left out of the figures: {Wording.Count(refused.Count, "run")} whose layout cannot be used. "
            + $"The first is at {Label(first % points.Count)}: {why.Cause}";
    }

    private void CheckSize()
    {
        if (trials < 1)
            throw new InputException("--trials", null, "There must be at least one trial.", "Give a positive number.");
        if (
            variations
                .SelectMany(variation => variation.Keys)
                .CountBy(key => key)
                .FirstOrDefault(key => key.Value > 1)
                .Key is
            { } twice
        )
        {
            throw new InputException(
                "--vary",
                null,
                $"{twice} is varied twice.",
                "List all its values in one --vary, with commas between them."
            );
        }

        var count = variations.Aggregate(1.0, (product, variation) => product * variation.Values.Count);
        if (count > Variation.MostPoints || count * trials > TrialRuns.MostRuns)
        {
            throw new InputException(
                null,
                null,
                $"{count:N0} × {trials:N0} runs are too many.",
                $"A sweep can have {Variation.MostPoints:N0} points and {TrialRuns.MostRuns:N0} runs. "
                    + $"Use fewer values or trials."
            );
        }
    }

    private Scenario Prepare(Scenario scenario)
    {
        if (scenario.Expect.Count > 0)
            notices.Add("The scenario's expect is not checked, as it describes the scenario before it is varied.");
        if (scenario.Tasks.Any(task => task.Groups is not null))
        {
            notices.Add(
                "Each group has its own rows, and a group's name can mean other nodes at another point. "
                    + "No figure here counts the nodes that are in no group; earshot run gives the coverage of all."
            );
        }

        if (scenario.Network.Disc is not null && scenario.Sensors.Acoustic is not null)
        {
            notices.Add(
                "Each trial draws its own disc, so the query node's distance from the "
                    + "talker changes from trial to trial. For one layout, give network.positions."
            );
        }

        var planned =
            scenario is { Code: null, Limit: null }
            && !variations.SelectMany(variation => variation.Keys).Any(key => key.Split('.')[0] is "code" or "limit");
        var seeded = scenario with { Seed = scenario.Seed ?? Seeds.Draw() };
        if (!planned)
            return seeded with { Expect = [] };

        // The limit is held fixed, as it would be in a real network. If it were planned anew at each point it would
        // grow with the task, and no task would ever exceed it.
        if (DryRun.PolicyOf(seeded).Settings.Limit is not { } limit)
            return seeded with { Expect = [] };
        notices.Add(
            $"The scenario gives no code or limit, so the limit is held at {Wording.Count(limit, "node")}, "
                + $"as for the scenario itself. Choose another with --set limit=N."
        );
        return seeded with { Limit = limit, Expect = [] };
    }

    private InputException? Check(int point)
    {
        try
        {
            scenarios[point] = Base.With([
                .. variations
                    .Zip(points[point])
                    .SelectMany(pair => pair.First.Keys.Select(key => $"{key}={pair.Second}")),
            ]);
            DryRun.Check(ScenarioOf(point, trial: 0));
            return null;
        }
        catch (InputException error)
        {
            var ofFlag = error.File?.StartsWith("--set ", StringComparison.Ordinal) ?? true;
            return new InputException(
                ofFlag ? null : error.File,
                error.Line,
                $"At {Label(point)}: {error.Cause}",
                error.Remedy
            );
        }
    }

    private Scenario ScenarioOf(int point, int trial) =>
        scenarios[point] with
        {
            Seed = TrialRuns.Seed(scenarios[point].Seed ?? Base.Seed!.Value, trial),
        };

    private string Label(int point) =>
        string.Join(", ", variations.Zip(points[point], (variation, value) => $"{variation.Name}={value}"));
}
