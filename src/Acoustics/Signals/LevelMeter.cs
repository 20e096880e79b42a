using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>Measures a signal's level as its samples pass.</summary>
internal struct LevelMeter
{
    // The first sample is subtracted before summing, so that a constant signal has a variance of exactly zero.
    private double first;
    private double sum;
    private double squares;
    private long count;

    public double Peak { get; private set; }

    /// <summary>The signal's power without its DC offset, which is not audible.</summary>
    public readonly double Variance => count == 0 ? 0 : Math.Max(0, (squares - (sum * sum / count)) / count);

    public readonly double Rms => count == 0 ? 0 : double.Hypot(Math.Sqrt(Variance), first + (sum / count));

    public static LevelMeter Of(ReadOnlySpan<float> samples)
    {
        var meter = default(LevelMeter);
        meter.Add(samples, stride: 1);
        return meter;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> samples, int stride)
    {
        if (count == 0 && !samples.IsEmpty)
            first = samples[0];
        for (var i = 0; i < samples.Length; i += stride, count++)
        {
            var change = samples[i] - first;
            sum += change;
            squares += change * change;
            Peak = Math.Max(Peak, Math.Abs(samples[i]));
        }
    }
}
