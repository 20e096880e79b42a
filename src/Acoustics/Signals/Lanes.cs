using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Earshot.Acoustics;

/// <summary>Vector views of samples, and the measures that several parts take of them.</summary>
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
