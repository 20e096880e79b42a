using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace Earshot.Acoustics;

/// <summary>
/// Designs a beamformer: one <see cref="NodeFilter"/> for each member. Both kinds of <see cref="IScene"/> call it to
/// steer a beam.
/// </summary>
/// <remarks>
/// In each frequency bin of the <see cref="Stft"/>, the weights are w = R⁻¹d / (dᴴR⁻¹d). The steering vector d holds
/// the gain and phase with which the talker reaches each microphone, and R is the covariance of the unwanted sound at
/// the microphones. These weights pass the talker unchanged, and as little of the unwanted sound as possible. Delay and
/// sum uses only the diagonal of R.
/// </remarks>
internal static class BeamWeights
{
    // Added to R's diagonal, so that a silent bin causes no division by zero. Below this power the single-precision
    // sums have underflowed anyway.
    private const double Silence = 1e-24;

    // Reflections can almost cancel the talker in a bin. Where the talker's power is below this share of its mean, the
    // beam does not restore it in full, because that would mostly amplify noise.
    private const double NotchDepth = 0.1;

    /// <summary>
    /// Returns the filters that pass a talker who reaches the microphones as <paramref name="talker"/> describes, and
    /// let through as little of <paramref name="unwanted"/> as possible. For MVDR, <paramref name="loading"/> times the
    /// mean of R's diagonal is added to that diagonal, which makes the solution more robust.
    /// </summary>
    public static NodeFilter[] Design(
        BeamKind kind,
        Stft stft,
        Arrival[] talker,
        ISignal[] unwanted,
        int length,
        double loading
    )
    {
        var filters = new NodeFilter[talker.Length];
        for (var i = 0; i < filters.Length; i++)
            filters[i] = new NodeFilter(talker[i].WholeDelay, new float[2 * stft.Bins]);

        var divideByR =
            kind == BeamKind.Mvdr
                ? FullSolver(stft, talker, unwanted, length, loading)
                : DiagonalSolver(stft, talker, unwanted, length);
        var notch = NotchDepth * talker.Sum(arrival => arrival.Early?.Energy ?? (arrival.Gain * arrival.Gain));
        var steering = new Complex[talker.Length];
        var weights = new Complex[talker.Length];
        for (var bin = 0; bin < stft.Bins; bin++)
        {
            for (var i = 0; i < talker.Length; i++)
                weights[i] = steering[i] = talker[i].Steering((double)bin / stft.Fft.Size);
            divideByR(bin, weights);

            double response = 0,
                heard = 0;
            for (var i = 0; i < talker.Length; i++)
            {
                response += (Complex.Conjugate(steering[i]) * weights[i]).Real;
                heard += (Complex.Conjugate(steering[i]) * steering[i]).Real;
            }

            if (heard == 0)
                continue;
            response *= Math.Max(1, notch / heard);
            for (var i = 0; i < talker.Length; i++)
            {
                filters[i].Weights[2 * bin] = (float)(weights[i].Real / response);
                filters[i].Weights[(2 * bin) + 1] = (float)(weights[i].Imaginary / response);
            }
        }

        return filters;
    }

    private static Action<int, Complex[]> DiagonalSolver(Stft stft, Arrival[] talker, ISignal[] unwanted, int length)
    {
        var own = new Covariance[talker.Length];
        for (var i = 0; i < own.Length; i++)
            own[i] = new Covariance(stft, unwanted.AsSpan(i, 1), talker.AsSpan(i, 1), length);
        return (bin, vector) =>
        {
            for (var i = 0; i < own.Length; i++)
                vector[i] /= own[i].At(bin, 0, 0).Real + Silence;
        };
    }

    private static Action<int, Complex[]> FullSolver(
        Stft stft,
        Arrival[] talker,
        ISignal[] unwanted,
        int length,
        double loading
    )
    {
        var order = talker.Length;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, Beam.MaxMvdrMembers, "members");
        var covariance = new Covariance(stft, unwanted, talker, length);
        var matrix = new Complex[order * order];
        return (bin, vector) =>
        {
            FillLoaded(matrix, order, covariance, bin, loading);
            // Using the managed provider directly avoids MathNet's search for native ones at start-up.
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(matrix, order);
            ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(matrix, order, vector, 1);
        };
    }

    /// <summary>
    /// Fills the lower triangle of a column-major matrix with one bin's covariance, and adds the diagonal loading.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillLoaded(Complex[] matrix, int order, Covariance covariance, int bin, double loading)
    {
        double trace = 0;
        for (var column = 0; column < order; column++)
        {
            for (var row = column; row < order; row++)
                matrix[(column * order) + row] = covariance.At(bin, row, column);
            trace += matrix[column * (order + 1)].Real;
        }

        for (var i = 0; i < order; i++)
            matrix[i * (order + 1)] += (loading * trace / order) + Silence;
    }
}
