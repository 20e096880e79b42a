using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Earshot.Acoustics;

/// <summary>Band-limited conversion between any two sampling rates, with no shift in time.</summary>
internal sealed class Resampler : ISignal
{
    // With this many zero crossings a side, the stop band begins at the lower rate's Nyquist frequency.
    private const int ZeroCrossings = 48;
    private const double Cutoff = 0.94;
    private const int PhasesPerCrossing = 512;
    private const int PieceSamples = 16_384;

    private readonly ISignal _signal;
    private readonly float[] _piece;
    private readonly int _from;
    private readonly int _to;
    private readonly int _taps;
    private readonly double _cutoff;
    private readonly float[]?[] _kernels;

    private Resampler(ISignal signal, int from, int to)
    {
        _signal = signal;
        _from = from;
        _to = to;
        var narrowing = Math.Min(1, (double)to / from);
        _cutoff = Cutoff * narrowing;
        _taps = Vector256<float>.Count * (int)Math.Ceiling(2 * ZeroCrossings / narrowing / Vector256<float>.Count);
        _piece = new float[PieceSamples + (2 * _taps)];
        // An even number of steps puts the half-sample phase in the table.
        _kernels = new float[(2 * (int)Math.Ceiling(PhasesPerCrossing * narrowing / 2)) + 1][];
    }

    /// <summary>The signal at another rate, computed as it is read.</summary>
    public static ISignal Over(ISignal signal, int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(from);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(to);
        return from == to ? signal : new Resampler(signal, from, to);
    }

    public static int LengthOf(long samples, int from, int to) => checked((int)(((samples * to) + from - 1) / from));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(long start, Span<float> output)
    {
        output = Extent.Trim(ref start, output, int.MaxValue);
        var (signal, piece) = (_signal, _piece);
        long pieceStart = -piece.Length;
        for (var i = 0; i < output.Length; i++)
        {
            // Whole-number positions cannot drift over a long clip.
            var (index, remainder) = Math.DivRem((start + i) * _from, _to);
            if (index + _taps > pieceStart + piece.Length)
            {
                pieceStart = index;
                signal.Read(index - ((_taps / 2) - 1), piece);
            }

            var samples = piece.AsSpan((int)(index - pieceStart), _taps);
            var (phase, between) = Math.DivRem(remainder * (_kernels.Length - 1), _to);
            var value = Dot(samples, Kernel(phase));
            output[i] = between == 0 ? value : value + ((Dot(samples, Kernel(phase + 1)) - value) * between / _to);
        }
    }

    /// <summary>Kernels are made on demand, since a simple ratio of rates needs only one or two.</summary>
    private float[] Kernel(long phase)
    {
        if (_kernels[phase] is { } known)
            return known;
        var kernel = new float[_taps];
        Sinc.Fill(kernel, (double)phase / (_kernels.Length - 1), _cutoff, gain: 1);
        return _kernels[phase] = kernel;
    }

    /// <summary>A fixed width and order of addition give the same bits on every processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Dot(Span<float> samples, Span<float> kernel)
    {
        var left = MemoryMarshal.Cast<float, Vector256<float>>(samples);
        var right = MemoryMarshal.Cast<float, Vector256<float>>(kernel);
        var sum = Vector256<float>.Zero;
        for (var i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        var four = sum.GetLower() + sum.GetUpper();
        return four[0] + four[1] + four[2] + four[3];
    }
}
