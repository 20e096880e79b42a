using Earshot.Codes;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Trials;

/// <summary>The trials of one task at one setting, summed up.</summary>
/// <param name="Code">The first trial's code.</param>
/// <param name="Law">
/// The share of frames that the exact decode law expects to decode. Null where the law does not apply: under faults or
/// attacks, on links that lose packets, or if the scheme's errors do not follow it.
/// </param>
internal sealed record Measurement(
    int Trials,
    long Frames,
    CodeSpec Code,
    int? Limit,
    double? Law,
    IReadOnlyDictionary<string, Estimate> Metrics
)
{
    public Estimate? this[Metric metric] => Metrics.TryGetValue(metric.Name, out var estimate) ? estimate : null;

    public static Measurement Of(IReadOnlyList<Trial> trials) =>
        new(
            trials.Count,
            trials.Sum(trial => (long)trial.Result.Frames.Total),
            trials[0].Code,
            trials[0].Result.Limit,
            trials.All(trial => trial is { Undisturbed: true, FollowsDecodeLaw: true }) ? LawOf(trials) : null,
            Metric
                .All.Select(metric => (metric.Name, Estimate: metric.Over(trials)))
                .Where(pair => pair.Estimate is not null)
                .ToDictionary(pair => pair.Name, pair => pair.Estimate!.Value)
        );

    /// <summary>For a quantity that this measurement is known to have.</summary>
    public double Mean(Metric metric) => Metrics[metric.Name].Mean;

    private static double LawOf(IReadOnlyList<Trial> trials) =>
        trials
            .CountBy(trial => (trial.Code, trial.Members))
            .Sum(alike =>
                alike.Value
                * DecodeLaw.Probability(
                    alike.Key.Code.P,
                    alike.Key.Code.N,
                    alike.Key.Code.L,
                    alike.Key.Code.Lambda,
                    alike.Key.Members
                )
            ) / trials.Count;
}
