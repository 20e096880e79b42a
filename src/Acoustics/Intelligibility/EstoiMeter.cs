using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Earshot.Acoustics;

/// <summary>
/// Scores how intelligible the talker is in a signal, by extended short-time objective intelligibility (ESTOI; Jensen
/// and Taal, 2016).
/// </summary>
/// <remarks>
/// The score is the mean correlation between the signal's spectrogram and the talker's over segments of 384 ms, after
/// each band and each frame is normalised. Get a meter from <see cref="CleanSpeech.NewMeter"/>, add the samples in
/// pieces of any size, and call <see cref="Complete"/>. A run scores its decoded output this way, and a scene scores
/// single microphones for comparison.
/// </remarks>
internal sealed class EstoiMeter
{
    /// <summary>
    /// The score from which a signal counts as carrying some intelligible speech. Pure noise scores within about 0.06
    /// of zero.
    /// </summary>
    public const double Intelligible = 0.15;

    private const int SegmentFrames = 30;
    private const int Width = BandEnvelopes.Width;

    private readonly CleanSpeech clean;
    private readonly SpeechFrames frames;
    private readonly float[] segment = new float[SegmentFrames * Width];
    private int spokenFrames;
    private double sum;

    public EstoiMeter(CleanSpeech clean) =>
        (this.clean, frames) = (clean, new SpeechFrames(clean.SampleRate, clean.Analyser(OnBands)));

    /// <summary>Takes the next samples, aligned in time with the talker.</summary>
    public void Add(ReadOnlySpan<float> samples) => frames.Add(samples);

    public void Add(ISignal signal, long start, int length) => frames.Add(signal, start, length);

    /// <summary>
    /// Ends the signal and returns its score: near 1 for the clean talker, and near 0 for unrelated sound. Null if the
    /// talker spoke for less than one segment, or the samples were not finite.
    /// </summary>
    public double? Complete()
    {
        frames.Complete();
        return spokenFrames < SegmentFrames || !double.IsFinite(sum)
            ? null
            : sum / (spokenFrames - SegmentFrames + 1) / SegmentFrames;
    }

    /// <summary>Gives each band zero mean and unit norm over the segment. A constant band becomes zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void NormaliseBands(ReadOnlySpan<float> segment, Span<Vector256<float>> to)
    {
        var from = MemoryMarshal.Cast<float, Vector256<float>>(segment);
        for (var half = 0; half < 2; half++)
        {
            Vector256<float> mean = default,
                squares = default;
            for (var i = half; i < from.Length; i += 2)
                mean += from[i];
            mean /= SegmentFrames;
            // Dividing by the mean first keeps the squares from overflowing or underflowing at any signal level.
            var level = Reciprocal(mean);
            for (var i = half; i < from.Length; i += 2)
            {
                to[i] = (from[i] - mean) * level;
                squares += to[i] * to[i];
            }

            var scale = Reciprocal(Vector256.Sqrt(squares));
            for (var i = half; i < from.Length; i += 2)
                to[i] *= scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Reciprocal(Vector256<float> values) =>
        Vector256.GreaterThan(values, Vector256.Create(1e-30f)) & (Vector256<float>.One / values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OnBands(Span<float> bands)
    {
        segment.AsSpan(Width).CopyTo(segment);
        bands.CopyTo(segment.AsSpan(^Width));
        if (++spokenFrames < SegmentFrames)
            return;

        Span<Vector256<float>> x = stackalloc Vector256<float>[2 * SegmentFrames];
        Span<Vector256<float>> y = stackalloc Vector256<float>[2 * SegmentFrames];
        NormaliseBands(clean.Envelopes(spokenFrames - SegmentFrames, SegmentFrames), x);
        NormaliseBands(segment, y);
        for (var i = 0; i < x.Length; i += 2)
        {
            double sumX = Lanes.Sum(x[i] + x[i + 1]),
                sumY = Lanes.Sum(y[i] + y[i + 1]);
            var xx = Lanes.Sum((x[i] * x[i]) + (x[i + 1] * x[i + 1])) - (sumX * sumX / BandEnvelopes.Bands);
            var yy = Lanes.Sum((y[i] * y[i]) + (y[i + 1] * y[i + 1])) - (sumY * sumY / BandEnvelopes.Bands);
            var xy = Lanes.Sum((x[i] * y[i]) + (x[i + 1] * y[i + 1])) - (sumX * sumY / BandEnvelopes.Bands);
            // A frame that is the same in every band has no variance, so its correlation counts as zero.
            if (!(xx <= 1e-6 || yy <= 1e-6))
                sum += xy / Math.Sqrt(xx * yy);
        }
    }
}
