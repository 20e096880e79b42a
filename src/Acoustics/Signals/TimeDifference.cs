using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Earshot.Acoustics;

/// <summary>Measures how much later one microphone hears a sound than another, by whitened cross-correlation.</summary>
internal static class TimeDifference
{
    private const int StretchSamples = 1 << 15;

    // The correlation's peak counts only if it is Prominence times as high as every value more than about PeakSeconds
    // away from it.
    private const double Prominence = 1.3;
    private const double PeakSeconds = 0.002;

    /// <summary>
    /// The samples by which <paramref name="second"/> lags <paramref name="first"/>, measured where the first is
    /// loudest. Null if no single delay stands out, as for a pure tone.
    /// </summary>
    public static int? Between(float[] first, float[] second, int rate)
    {
        var length = Math.Min(StretchSamples, Math.Min(first.Length, second.Length));
        var start = Enumerable
            .Range(0, Math.Min(first.Length, second.Length) / length)
            .Select(stretch => stretch * length)
            .MaxBy(from => LevelMeter.Of(first.AsSpan(from, length)).Variance);
        Complex[] cross =
        [
            .. Whitened(first.AsSpan(start, length))
                .Zip(Whitened(second.AsSpan(start, length)), (early, late) => Complex.Conjugate(early) * late),
        ];
        Fourier.Inverse(cross);

        var lags = Enumerable.Range(1 - length, (2 * length) - 1);
        var peak = lags.MaxBy(Strength);
        var others = lags.Where(lag => Math.Abs(lag - peak) > 2 + (PeakSeconds * rate)).Select(Strength);
        return Strength(peak) > Prominence * others.DefaultIfEmpty(double.PositiveInfinity).Max() ? peak : null;

        double Strength(int lag) => Math.Abs(cross[lag & (cross.Length - 1)].Real);
    }

    /// <summary>
    /// The spectrum of the samples, with its magnitudes flattened. The samples are tapered first, because the abrupt
    /// edges that both stretches share would otherwise correlate at zero delay.
    /// </summary>
    private static Complex[] Whitened(ReadOnlySpan<float> samples)
    {
        var spectrum = new Complex[2 * BitOperations.RoundUpToPowerOf2((uint)samples.Length)];
        for (var i = 0; i < samples.Length; i++)
            spectrum[i] = samples[i] * (1 - double.CosPi(2.0 * i / samples.Length));
        Fourier.Forward(spectrum);
        // Bins below the mean magnitude hold mostly each microphone's own noise, so the floor keeps them from being
        // boosted to the level of the rest.
        var floor = spectrum.Average(bin => bin.Magnitude) + double.Epsilon;
        return Array.ConvertAll(spectrum, bin => bin / (bin.Magnitude + floor));
    }
}
