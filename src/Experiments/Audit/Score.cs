using System.Text.Json.Serialization;
using Earshot.Experiments.Trials;
using MathNet.Numerics.Distributions;

namespace Earshot.Experiments.Audit;

/// <summary>What a <see cref="Score"/> measures.</summary>
internal enum Measure
{
    FramesRead,
    FramesSpoiled,

    /// <summary>The share of deduced values that are exact.</summary>
    ValuesExact,

    /// <summary>The squared error of deduced values over that of a blind guess. The attackers want it low.</summary>
    ErrorRatio,
    Estoi,
}

/// <summary>A measurement that a breach rests on, and the range in which chance could have put it.</summary>
/// <param name="Samples">How many frames or values it was measured on.</param>
internal sealed record Score(Measure Measure, double Value, double Low, double High, double Threshold, long Samples)
{
    /// <summary>One clip gives one ESTOI and so no interval. A fixed margin stands in for one.</summary>
    public const double EstoiMargin = 0.03;

    private const int Digits = 6;

    /// <summary>Whether the range lies on both sides of the threshold, so that the score decides nothing.</summary>
    [JsonIgnore]
    public bool IsInDoubt => Low < Threshold && Threshold <= High;

    /// <summary>Whether the whole range is on the attackers' side of the threshold.</summary>
    [JsonIgnore]
    public bool ShowsBreach => Measure == Measure.ErrorRatio ? High < Threshold : Low >= Threshold;

    /// <summary>Whether it is a share of frames, whose range a longer run would narrow.</summary>
    [JsonIgnore]
    public bool CountsFrames => Measure is Measure.FramesRead or Measure.FramesSpoiled;

    /// <summary>A share with its 95% interval, by Clopper and Pearson.</summary>
    /// <param name="byLuck">
    /// Whether a hit is known to depend on luck. If not, a share of none or all is taken as it stands.
    /// </param>
    public static Score OfShare(Measure measure, long hits, long samples, double threshold, bool byLuck)
    {
        var share = Math.Round((double)hits / samples, Digits);
        if (!byLuck && (hits == 0 || hits == samples))
            return new(measure, share, share, share, threshold, samples);
        var (_, low, high) = Estimate.OfShare([((int)hits, (int)samples)], independent: true);
        return new(measure, share, Math.Round(low!.Value, Digits), Math.Round(high!.Value, Digits), threshold, samples);
    }

    /// <summary>A ratio of two sums of squared errors, with the 95% interval of a ratio of variances.</summary>
    public static Score OfErrorRatio(double ratio, long samples, double threshold)
    {
        // The logarithm of such a ratio is close to normal, with a variance of 4 over the number of samples.
        var factor = Math.Exp(Normal.InvCDF(0, 1, 0.975) * 2 / Math.Sqrt(samples));
        return new(Measure.ErrorRatio, Round(ratio), Round(ratio / factor), Round(ratio * factor), threshold, samples);

        static double Round(double value) => Math.Round(value, Digits);
    }

    public static Score OfEstoi(double estoi, double threshold) =>
        new(
            Measure.Estoi,
            estoi,
            Math.Round(estoi - EstoiMargin, Digits),
            Math.Round(estoi + EstoiMargin, Digits),
            threshold,
            Samples: 1
        );

    /// <summary>What was measured, in a few words that start with a verb.</summary>
    public string Describe() =>
        Measure switch
        {
            Measure.FramesRead => $"read {Hits()} frames",
            Measure.FramesSpoiled => $"spoiled {Hits()} frames",
            Measure.ValuesExact => $"deduced {Hits()} values",
            Measure.ErrorRatio => $"had {Value:0.00} of a blind guess's squared error",
            _ => $"heard an ESTOI of {Value:0.00}",
        };

    /// <summary>Why it decides nothing, as a sentence.</summary>
    public string DescribeDoubt() =>
        Measure switch
        {
            Measure.Estoi => $"That is within {EstoiMargin} of the threshold of {Threshold}.",
            Measure.ErrorRatio =>
                $"The 95% interval, {Low:0.00} to {High:0.00}, includes the threshold of {Threshold}.",
            _ => $"The 95% interval, {Low:0.#%} to {High:0.#%}, includes the threshold of {Threshold:0%}.",
        };

    private string Hits() => $"{Math.Round(Value * Samples):N0} of {Samples:N0}";
}
