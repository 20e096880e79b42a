using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Earshot.Acoustics;

/// <summary>Band-limited conversion between any two sampling rates, with no shift in time.</summary>
internal sealed class Resampler : ISignal
{
    // With this many zero crossings on each side of the sinc, the stop band begins at the lower rate's Nyquist
    // frequency.
    private const int ZeroCrossings = 48;
    private const int QuickZeroCrossings = 24;
    private const double Cutoff = 0.94;
    private const int PhasesPerCrossing = 512;
    private const int PieceSamples = 16_384;

    private readonly ISignal signal;
    private readonly float[] piece;
    private readonly int from;
    private readonly int to;
    private readonly int taps;
    private readonly double cutoff;
    private readonly float[]?[] kernels;

    private Resampler(ISignal signal, int from, int to, bool quick)
    {
        this.signal = signal;
        this.from = from;
        this.to = to;
        var narrowing = Math.Min(1, (double)to / from);
        cutoff = Cutoff * narrowing;
        taps =
            Vector256<float>.Count
            * (int)Math.Ceiling(2 * (quick ? QuickZeroCrossings : ZeroCrossings) / narrowing / Vector256<float>.Count);
        piece = new float[PieceSamples + (2 * taps)];
        // The table holds a kernel for each of these steps between two input samples. An even number of steps includes
        // the half-sample offset. In quick mode there is one step for each offset that occurs, if those are few enough,
        // so that no output needs interpolating between two kernels.
        var phases = to / (int)BigInteger.GreatestCommonDivisor(from, to);
        var steps =
            quick && phases <= PhasesPerCrossing ? phases : 2 * (int)Math.Ceiling(PhasesPerCrossing * narrowing / 2);
        kernels = new float[steps + 1][];
    }

    /// <summary>The signal at another rate, computed as it is read.</summary>
    /// <param name="quick">
    /// Whether to use a shorter kernel, which is faster but attenuates the highest frequencies a little more.
    /// </param>
    public static ISignal Over(ISignal signal, int from, int to, bool quick = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(from);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(to);
        return from == to ? signal : new Resampler(signal, from, to, quick);
    }

    public static int LengthOf(long samples, int from, int to) => checked((int)(((samples * to) + from - 1) / from));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(long start, Span<float> output)
    {
        output = Extent.Trim(ref start, output, int.MaxValue);
        var (signal, piece) = (this.signal, this.piece);
        long pieceStart = -piece.Length;
        // The position is kept in integers, so that it cannot drift over a long clip. index is the input sample, phase
        // picks the kernel, and between / to is the fraction of the way to the next kernel.
        var steps = kernels.Length - 1;
        var (index, phase, between) = Position(start * from, steps);
        var (wholeStep, phaseStep, betweenStep) = Position(from, steps);
        for (var i = 0; i < output.Length; i++)
        {
            if (index + taps > pieceStart + piece.Length)
            {
                pieceStart = index;
                signal.Read(index - ((taps / 2) - 1), piece);
            }

            var samples = piece.AsSpan((int)(index - pieceStart), taps);
            var value = Dot(samples, Kernel(phase));
            output[i] = between == 0 ? value : value + ((Dot(samples, Kernel(phase + 1)) - value) * between / to);
            (index, phase, between) = (index + wholeStep, phase + phaseStep, between + betweenStep);
            if (between >= to)
                (phase, between) = (phase + 1, between - to);
            if (phase >= steps)
                (index, phase) = (index + 1, phase - steps);
        }
    }

    private (long Index, long Phase, long Between) Position(long scaled, int steps)
    {
        var (index, remainder) = Math.DivRem(scaled, to);
        var (phase, between) = Math.DivRem(remainder * steps, to);
        return (index, phase, between);
    }

    /// <summary>Kernels are made on demand, since a simple ratio of rates needs only one or two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float[] Kernel(long phase) => kernels[phase] ?? MakeKernel(phase);

    private float[] MakeKernel(long phase)
    {
        var kernel = new float[taps];
        Sinc.Fill(kernel, (double)phase / (kernels.Length - 1), cutoff, gain: 1);
        return kernels[phase] = kernel;
    }

    /// <summary>
    /// A dot product with a fixed vector width and order of addition, so that the result is bit-identical on every
    /// processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Dot(Span<float> samples, Span<float> kernel)
    {
        var left = MemoryMarshal.Cast<float, Vector256<float>>(samples);
        var right = MemoryMarshal.Cast<float, Vector256<float>>(kernel);
        var sum = Vector256<float>.Zero;
        for (var i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return Lanes.Sum(sum);
    }
}
