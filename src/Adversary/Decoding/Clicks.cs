using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Finds clicks in a frame of sound, which is how symbol errors show in audio. It uses linear prediction. To "free" a
/// sample is to treat its value as unknown. Samples are freed one at a time, each time the one that lowers the
/// prediction error most. The predictor is then fitted again to the repaired sound, for a few rounds.
/// </summary>
internal static class Clicks
{
    private const int Rounds = 4;
    private const int HighestOrder = 16;

    // Freeing a clean sample lowers the prediction error by about one variance. Only one clean sample in a thousand
    // lowers it by this many, so a larger gain counts as a click.
    private const double ClickInVariances = 11;

    /// <summary>
    /// Up to <paramref name="most"/> positions, the most suspicious first, and the sound with its clicks interpolated.
    /// </summary>
    public static (int[] Suspects, double[] Repaired) Find(double[] samples, int most)
    {
        var order = Math.Min(HighestOrder, samples.Length / 8);
        most = Math.Min(most, samples.Length / 2);

        // Before any fit, all that is known is that neighbouring samples are alike.
        var found = Pursue(samples, order == 0 ? [1] : [1, -0.7], most);
        for (var round = 1; round < Rounds; round++)
            found = Pursue(samples, Burg(found.Repaired, order * round / (Rounds - 1)), most);
        return found;
    }

    /// <summary>The prediction-error filter by Burg's method, which is stable and needs no window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Burg(double[] samples, int order)
    {
        double[] filter = [1],
            forward = [.. samples],
            backward = [.. samples];
        for (var m = 1; m <= order; m++)
        {
            var (cross, energy) = (0.0, 1e-9);
            for (var i = m; i < samples.Length; i++)
            {
                (cross, energy) = (
                    cross + (forward[i] * backward[i - 1]),
                    energy + (forward[i] * forward[i]) + (backward[i - 1] * backward[i - 1])
                );
            }

            var reflection = -2 * cross / energy;
            for (var i = samples.Length - 1; i >= m; i--)
            {
                (forward[i], backward[i]) = (
                    forward[i] + (reflection * backward[i - 1]),
                    backward[i - 1] + (reflection * forward[i])
                );
            }

            double[] padded = [.. filter, 0];
            filter = [.. padded.Select((tap, k) => tap + (reflection * padded[m - k]))];
        }

        return filter;
    }

    /// <summary>
    /// Greedy least squares on the error xᵀQx, by a Cholesky factor of Q that grows a column for each sample freed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Suspects, double[] Repaired) Pursue(double[] samples, double[] filter, int most)
    {
        var q = new ErrorForm(filter, samples.Length);
        var slope = q.Times(samples);
        double[] curvature = [.. Enumerable.Range(0, samples.Length).Select(i => q[i, i])];
        var error = samples.Zip(slope, (sample, rate) => sample * rate).Sum();
        var freed = new List<(int At, double[] Column, double Step)>();
        while (freed.Count < most)
        {
            var (at, gain) = (-1, 0.0);
            for (var i = 0; i < samples.Length; i++)
            {
                if (curvature[i] > 1e-6 && slope[i] * slope[i] / curvature[i] > gain)
                    (at, gain) = (i, slope[i] * slope[i] / curvature[i]);
            }

            if (at < 0)
                break;
            var (root, column) = (Math.Sqrt(curvature[at]), new double[samples.Length]);
            var step = slope[at] / root;
            for (var i = 0; i < column.Length; i++)
                column[i] = q[i, at];
            foreach (var (_, earlier, _) in freed)
                Subtract(column, earlier, earlier[at]);

            for (var i = 0; i < column.Length; i++)
            {
                column[i] /= root;
                (slope[i], curvature[i]) = (slope[i] - (column[i] * step), curvature[i] - (column[i] * column[i]));
            }

            (curvature[at], error) = (0, error - gain);
            freed.Add((at, column, step));
        }

        var variance = error / (samples.Length - freed.Count);
        var clicks = 1 + freed.FindLastIndex(sample => sample.Step * sample.Step > ClickInVariances * variance);
        return ([.. freed.Select(sample => sample.At)], Interpolate(samples, freed[..clicks]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(double[] from, double[] part, double times)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= from.Length; i += Vector<double>.Count)
            (new Vector<double>(from, i) - (new Vector<double>(part, i) * times)).CopyTo(from, i);
        for (; i < from.Length; i++)
            from[i] -= part[i] * times;
    }

    private static double[] Interpolate(double[] samples, List<(int At, double[] Column, double Step)> clicks)
    {
        double[] repaired = [.. samples];
        for (var k = clicks.Count - 1; k >= 0; k--)
        {
            var (at, column, step) = clicks[k];
            repaired[at] -=
                (step - clicks.Skip(k + 1).Sum(later => column[later.At] * (samples[later.At] - repaired[later.At])))
                / column[at];
        }

        return repaired;
    }

    /// <summary>
    /// The banded matrix Q of the squared error of predicting forwards and backwards, so that both ends of a frame
    /// count.
    /// </summary>
    private sealed class ErrorForm
    {
        private readonly double[,] band;
        private readonly int order;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ErrorForm(double[] filter, int length)
        {
            (order, band) = (filter.Length - 1, new double[length, filter.Length]);
            for (var start = 0; start + order < length; start++)
            {
                for (var j = 0; j <= order; j++)
                {
                    for (var k = j; k <= order; k++)
                        band[start + j, k - j] += (filter[j] * filter[k]) + (filter[order - j] * filter[order - k]);
                }
            }
        }

        public double this[int i, int j] => Math.Abs(i - j) > order ? 0 : band[Math.Min(i, j), Math.Abs(i - j)];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] Times(double[] samples)
        {
            var product = new double[samples.Length];
            for (var i = 0; i < samples.Length; i++)
            {
                for (var j = Math.Max(0, i - order); j <= Math.Min(samples.Length - 1, i + order); j++)
                    product[i] += this[i, j] * samples[j];
            }

            return product;
        }
    }
}
