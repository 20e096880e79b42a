using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>A picture of a clip's power over time and frequency.</summary>
internal static class Spectrogram
{
    public const float FloorDb = -120;

    // Each column averages at most this many pairs of frames. That is enough for a smooth picture, and keeps a long
    // clip from costing more than a short one.
    private const int MaxPairsPerColumn = 16;

    /// <summary>
    /// Decibels by [column][row], where white noise of unit RMS reads 0. Columns divide the clip evenly,
    /// and rows the frequencies from zero (row 0) to half the rate.
    /// </summary>
    public static float[][] Of(ReadOnlySpan<float> samples, int rate, int maxColumns, int rows)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxColumns);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        var stft = Stft.ForRate(rate);
        var columns = new float[Math.Min(maxColumns, (samples.Length + stft.Hop - 1) / stft.Hop)][];
        for (var column = 0; column < columns.Length; column++)
        {
            var power = MeanPower(
                stft,
                samples,
                (long)samples.Length * column / columns.Length,
                samples.Length / columns.Length
            );
            columns[column] = Bands(power, rows);
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] MeanPower(Stft stft, ReadOnlySpan<float> samples, long columnStart, long columnLength)
    {
        Span<float> pair = stackalloc float[stft.PairLength];
        Span<float> spectrum = stackalloc float[stft.SpectrumLength];
        var power = new double[stft.Bins];
        var pairs = Math.Clamp(columnLength / stft.Window, 1, MaxPairsPerColumn);
        // The power that white noise of unit RMS would give. A Hann window has a mean square of 3/8, and the factor 4
        // is because a bin and its negative together hold twice the power of each of the pair's two frames.
        var whitePower = 3.0 / 8 * stft.Window * 4 * pairs;
        for (var i = 0; i < pairs; i++)
        {
            var start = columnStart + (columnLength * ((2 * i) + 1) / (2 * pairs)) - (pair.Length / 2);
            var inside = Extent.Trim(ref start, pair, samples.Length);
            samples.Slice((int)start, inside.Length).CopyTo(inside);
            stft.Analyse(pair, spectrum);
            for (var bin = 0; bin < power.Length; bin++)
                power[bin] += (Power(spectrum, stft.Fft.Slot(bin)) + Power(spectrum, stft.Fft.Slot(-bin))) / whitePower;
        }

        return power;
    }

    private static double Power(ReadOnlySpan<float> spectrum, int slot)
    {
        double re = spectrum[slot],
            im = spectrum[(spectrum.Length / 2) + slot];
        return (re * re) + (im * im);
    }

    private static float[] Bands(double[] power, int rows)
    {
        var bands = new float[rows];
        for (var row = 0; row < rows; row++)
        {
            var first = row * power.Length / rows;
            var end = Math.Max(first + 1, (row + 1) * power.Length / rows);
            double sum = 0;
            for (var bin = first; bin < end; bin++)
                sum += power[bin];
            bands[row] = (float)Math.Max(FloorDb, 10 * Math.Log10(sum / (end - first)));
        }

        return bands;
    }
}
