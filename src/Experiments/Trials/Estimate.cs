using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace Earshot.Experiments.Trials;

/// <summary>A mean over trials and its 95% interval, which is null where the trials cannot give one.</summary>
internal readonly record struct Estimate(double Mean, double? Low, double? High)
{
    private const double Tail = 0.025;

    /// <summary>Student's interval, cut off at the least value that the quantity can take.</summary>
    public static Estimate OfMean(IReadOnlyList<double> values, double floor = double.NegativeInfinity)
    {
        var mean = values.Mean();
        if (values.Count < 2)
            return new(mean, null, null);
        var reach = Student(values.Count) * values.StandardDeviation() / Math.Sqrt(values.Count);
        return new(mean, Math.Max(floor, mean - reach), mean + reach);
    }

    /// <summary>A share of frames, from each trial's count.</summary>
    /// <param name="independent">
    /// Whether every frame is an independent draw with the same chance. If not, the frames of one trial are taken to be
    /// correlated.
    /// </param>
    public static Estimate OfShare(IReadOnlyList<(int Hits, int Frames)> trials, bool independent)
    {
        double frames = trials.Sum(trial => (long)trial.Frames),
            share = trials.Sum(trial => (long)trial.Hits) / frames;
        return ClopperPearson(share, independent ? frames : EffectiveFrames(trials, share, frames));
    }

    /// <summary>The chance of a count at least this far into its tail of the binomial law, doubled.</summary>
    public static double BinomialPValue(long hits, long draws, double chance)
    {
        chance = Math.Clamp(chance, 0, 1);
        var atLeast = hits == 0 ? 1 : SpecialFunctions.BetaRegularized(hits, draws - hits + 1, chance);
        var atMost = hits == draws ? 1 : SpecialFunctions.BetaRegularized(draws - hits, hits + 1, 1 - chance);
        return Math.Min(1, 2 * Math.Min(atLeast, atMost));
    }

    /// <summary>
    /// The effective sample size, after Korn and Graubard: the number of independent frames whose share would vary as
    /// much as that of these trials does.
    /// </summary>
    private static double EffectiveFrames(IReadOnlyList<(int Hits, int Frames)> trials, double share, double frames)
    {
        // With one trial, or a share of exactly 0 or 1, the correlation between the frames of a trial cannot be
        // estimated. Each trial then counts as one draw.
        if (trials.Count < 2 || share is 0 or 1)
            return trials.Count;
        var variance =
            trials.Sum(trial => Math.Pow((trial.Hits - (share * trial.Frames)) / frames, 2))
            * trials.Count
            / (trials.Count - 1);
        var fewTrials = Math.Pow(Normal.InvCDF(0, 1, 1 - Tail) / Student(trials.Count), 2);
        return Math.Max(trials.Count, Math.Min(frames, share * (1 - share) / variance) * fewTrials);
    }

    private static Estimate ClopperPearson(double share, double draws)
    {
        var (hits, misses) = (share * draws, (1 - share) * draws);
        return new(
            share,
            share == 0 ? 0 : BetaQuantile(hits, misses + 1, Tail),
            share == 1 ? 1 : BetaQuantile(hits + 1, misses, 1 - Tail)
        );
    }

    private static double BetaQuantile(double a, double b, double level)
    {
        // The result is good even where the search reports that the function is too steep to meet the accuracy.
        _ = Bisection.TryFindRoot(
            x => SpecialFunctions.BetaRegularized(a, b, x) - level,
            0,
            1,
            accuracy: 1e-12,
            maxIterations: 60,
            out var root
        );
        return root;
    }

    private static double Student(int trials) => StudentT.InvCDF(0, 1, trials - 1, 1 - Tail);
}
