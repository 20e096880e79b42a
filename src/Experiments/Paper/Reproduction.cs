using Earshot.Emulation.Results;
using Earshot.Experiments.Trials;

namespace Earshot.Experiments.Paper;

/// <summary>The paper's experiments, run on the actor network.</summary>
internal sealed record Reproduction(
    int Format,
    long Seed,
    Verdict Verdict,
    int Trials,
    IReadOnlyList<string> Failures,
    IReadOnlyList<PaperFigure> Figures
)
{
    public static Reproduction Run(
        IReadOnlyList<PaperSetting> settings,
        long seed,
        int trials,
        Action<double> onProgress,
        CancellationToken cancellation
    )
    {
        var runs = TrialRuns.Run(
            settings.Count,
            trials,
            (setting, trial) => settings[setting].ScenarioFor(TrialRuns.Seed(seed, trial)),
            onProgress,
            cancellation
        );

        // Curves are compared with each other, so after an interruption they keep only the layouts that all have.
        var whole = runs.GroupBy(run => run.Seed)
            .Where(trial => trial.Count() == settings.Count)
            .SelectMany(trial => trial)
            .ToList();
        var figures = whole
            .GroupBy(run => run.Setting)
            .GroupBy(curve => settings[curve.Key].Figure, curve => CurveOf(settings[curve.Key], curve))
            .Select(figure => new PaperFigure(figure.Key, PaperClaims.Check(figure.Key, [.. figure]), [.. figure]));
        var failures = runs.SelectMany(run =>
            run.Failures.Select(failure => $"{settings[run.Setting].Name}, seed {run.Seed}: {failure}")
        );
        return new Reproduction(
            1,
            seed,
            TrialRuns.VerdictOf(runs, settings.Count * trials),
            whole.Count / settings.Count,
            [.. failures],
            [.. figures]
        );
    }

    /// <summary>
    /// A task whose query node is cut off from most of the layout gets fewer nodes than it asks for, and is left out of
    /// the curve.
    /// </summary>
    private static Curve CurveOf(PaperSetting setting, IEnumerable<TrialRun> runs) =>
        new(
            setting.Name,
            [
                .. runs.SelectMany(run => run.Tasks.Where((trial, task) => trial.Members == setting.Sizes[task]))
                    .GroupBy(trial => trial.Members)
                    .OrderBy(size => size.Key)
                    .Select(size => new CurvePoint(
                        size.Key,
                        setting.Sensors.Random is null ? null : ToyErrorLaw.Mse(setting.Code, size.Key),
                        Measurement.Of([.. size])
                    )),
            ]
        );
}

internal sealed record PaperFigure(int Number, IReadOnlyList<ClaimCheck> Findings, IReadOnlyList<Curve> Curves);

internal sealed record Curve(string Name, IReadOnlyList<CurvePoint> Points)
{
    /// <summary>Null for the scheme without errors.</summary>
    public int? Limit => Points[0].Measured.Limit;

    public Measurement? At(int? nodes) => Points.FirstOrDefault(point => point.Nodes == nodes)?.Measured;
}

/// <param name="LawMse">For toy data, the mean squared error that the exact law expects.</param>
internal sealed record CurvePoint(int Nodes, double? LawMse, Measurement Measured);
