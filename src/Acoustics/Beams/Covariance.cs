using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// The covariance matrix of several signals in each STFT bin. It is not normalised, because a common factor cancels in
/// a beamformer's weights.
/// </summary>
internal sealed class Covariance
{
    private const int BatchPairs = 16;

    // Weights estimated from K frames lose about members/K of the SNR on the other frames, so the number of frames
    // sampled grows with the members.
    private const int MinSampledPairs = 512;
    private const int SampledPairsPerMember = 4;

    private readonly Stft stft;

    // Indexed by [row][column], for column ≤ row. Each entry is laid out like a spectrum from Stft.
    private readonly float[][][] sums;

    /// <summary>
    /// Estimates the covariance from all frames of a short clip, or from frames spread evenly over a long one.
    /// </summary>
    public Covariance(Stft stft, ReadOnlySpan<ISignal> signals, ReadOnlySpan<Arrival> arrivals, int length)
    {
        this.stft = stft;
        sums = new float[signals.Length][][];
        var batches = new float[signals.Length][];
        for (var row = 0; row < signals.Length; row++)
        {
            batches[row] = new float[BatchPairs * stft.SpectrumLength];
            sums[row] = new float[row + 1][];
            for (var column = 0; column <= row; column++)
                sums[row][column] = new float[stft.SpectrumLength];
        }

        var allPairs = (length + stft.Window - 1) / stft.Window;
        var pairs = Math.Min(allPairs, Math.Max(MinSampledPairs, SampledPairsPerMember * signals.Length));
        Span<long> starts = new long[BatchPairs];
        for (var first = 0; first < pairs; first += BatchPairs)
        {
            var count = Math.Min(BatchPairs, pairs - first);
            for (var i = 0; i < count; i++)
                starts[i] = ((long)(first + i) * allPairs / pairs * stft.Window) - stft.Hop;
            for (var row = 0; row < signals.Length; row++)
            {
                Analyse(signals[row], arrivals[row].WholeDelay, starts[..count], batches[row]);
                for (var column = 0; column <= row; column++)
                    AddProducts(batches[row], batches[column], count, sums[row][column]);
            }
        }
    }

    /// <summary>The sum of x[row]·conj(x[column]) over the frames, for a column no greater than the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex At(int bin, int row, int column)
    {
        // Two frames X₁ and X₂ share one transform, which holds X₁ + iX₂ at the bin and conj(X₁ − iX₂) at the negative
        // bin. Combining the sums of the two bins cancels the products that mix the frames.
        var sums = this.sums[row][column];
        int positive = stft.Fft.Slot(bin),
            negative = stft.Fft.Slot(-bin),
            size = stft.Fft.Size;
        return new Complex(
            (double)sums[positive] + sums[negative],
            (double)sums[size + positive] - sums[size + negative]
        );
    }

    /// <summary>
    /// Transforms a batch of frame pairs. The spectra are interleaved one vector at a time, so that
    /// <see cref="AddProducts"/> finds the same bins of the whole batch side by side in memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Analyse(ISignal signal, int delay, ReadOnlySpan<long> starts, Span<float> batch)
    {
        Span<float> samples = stackalloc float[stft.PairLength];
        Span<float> spectrum = stackalloc float[stft.SpectrumLength];
        var from = Lanes.Of(spectrum);
        var to = Lanes.Of(batch);
        for (var pair = 0; pair < starts.Length; pair++)
        {
            var kept = pair > 0 && starts[pair] == starts[pair - 1] + stft.Window ? stft.Hop : 0;
            samples.Slice(stft.Window, kept).CopyTo(samples);
            signal.Read(starts[pair] + delay + kept, samples[kept..]);
            stft.Analyse(samples, spectrum);
            for (var i = 0; i < from.Length; i++)
                to[(i * BatchPairs) + pair] = from[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(Span<float> rowBatch, Span<float> columnBatch, int pairs, Span<float> total)
    {
        var sums = Lanes.Of(total);
        var row = Lanes.Of(rowBatch);
        var column = Lanes.Of(columnBatch);
        for (int re = 0, im = sums.Length / 2; im < sums.Length; re++, im++)
        {
            var aRe = row.Slice(re * BatchPairs, pairs);
            var aIm = row.Slice(im * BatchPairs, pairs);
            var bRe = column.Slice(re * BatchPairs, pairs);
            var bIm = column.Slice(im * BatchPairs, pairs);
            Vector<float> sumRe = default,
                sumIm = default;
            for (var pair = 0; pair < aRe.Length; pair++)
            {
                sumRe += (aRe[pair] * bRe[pair]) + (aIm[pair] * bIm[pair]);
                sumIm += (aIm[pair] * bRe[pair]) - (aRe[pair] * bIm[pair]);
            }

            sums[re] += sumRe;
            sums[im] += sumIm;
        }
    }
}
