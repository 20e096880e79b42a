using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Earshot.Acoustics;

/// <summary>SIMD helpers for spans of samples, and their energy and peak.</summary>
internal static class Lanes
{
    /// <summary>The whole vectors in <paramref name="samples"/>; a remainder is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Of(Span<float> samples) => MemoryMarshal.Cast<float, Vector<float>>(samples);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<float> term, Span<float> sum)
    {
        var terms = Of(term);
        var sums = Of(sum);
        for (var i = 0; i < terms.Length; i++)
            sums[i] += terms[i];
        for (var i = terms.Length * Vector<float>.Count; i < term.Length; i++)
            sum[i] += term[i];
    }

    /// <summary>Multiplies two spans element by element. Their length must be a whole number of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<float> samples, Span<float> window, Span<float> product)
    {
        var left = Of(samples);
        var right = Of(window);
        var products = Of(product);
        for (var i = 0; i < left.Length; i++)
            products[i] = left[i] * right[i];
    }

    /// <summary>
    /// Adds the eight lanes in a fixed order, so that the result is bit-identical on every processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector256<float> lanes)
    {
        var four = lanes.GetLower() + lanes.GetUpper();
        return four[0] + four[1] + four[2] + four[3];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Energy(ReadOnlySpan<float> samples)
    {
        double energy = 0;
        foreach (double sample in samples)
            energy += sample * sample;
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Peak(ReadOnlySpan<float> samples)
    {
        float peak = 0;
        foreach (var sample in samples)
        {
            if (MathF.Abs(sample) > peak)
                peak = MathF.Abs(sample);
        }

        return peak;
    }
}
