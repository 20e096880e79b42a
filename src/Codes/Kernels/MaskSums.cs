using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Earshot.Codes;

/// <summary>
/// Turns random bits into uniform symbols, and adds them to 16-bit totals or subtracts them. Nodes apply their masks
/// with it.
/// </summary>
/// <remarks>
/// It uses Lemire's method: a draw r of 16 random bits gives the symbol ⌊r·p / 2¹⁶⌋. The few values of r that would
/// bias the result are rejected, and replaced by spare draws. For each frame, the random input holds one draw for each
/// total, followed by that frame's spares.
/// </remarks>
internal static class MaskSums
{
    /// <summary>
    /// The number of totals in a frame must be a multiple of this, so that the loops handle only whole vectors.
    /// </summary>
    public const int Lanes = 32;

    private const int MostPending = 256;

    /// <summary>The prime must be under 2^15, and the random bits may be overwritten.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Accumulate(Span<ushort> totals, Span<ushort> random, int frames, PrimeField field, bool add)
    {
        if (frames == 0)
            return;
        int length = totals.Length / frames,
            drawn = random.Length / frames;
        if (length % Lanes != 0 || drawn < length || totals.Length != length * frames)
            throw new ArgumentException("The totals and the draws do not fit the frames.");
        if (field.Path >= SimdPath.Avx2 && Avx2.IsSupported && length <= MostPending * Lanes)
        {
            for (int first = 0, most = MostPending * Lanes / length; first < frames; first += most)
            {
                var some = totals.Slice(first * length, Math.Min(most, frames - first) * length);
                AddThenRedraw(some, random[(first * drawn)..], length, drawn, (ushort)field.Prime, add);
            }

            return;
        }

        for (int frame = 0; frame < frames; frame++)
        {
            RedrawThenAdd(
                totals.Slice(frame * length, length),
                random.Slice(frame * drawn, drawn),
                (ushort)field.Prime,
                add
            );
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void RedrawThenAdd(Span<ushort> totals, Span<ushort> random, ushort p, bool add)
    {
        var sums = MemoryMarshal.Cast<ushort, Vector<ushort>>(totals);
        var draws = MemoryMarshal.Cast<ushort, Vector<ushort>>(random);
        var (prime, widePrime, lowHalf) = (
            new Vector<ushort>(p),
            new Vector<uint>(p),
            new Vector<uint>(ushort.MaxValue)
        );
        var (excess, spare) = (Excess(p), totals.Length);
        for (int i = 0; i < sums.Length; i++)
        {
            if (Vector.LessThanAny(draws[i] * prime, new Vector<ushort>(excess)))
            {
                foreach (ref ushort bits in random.Slice(i * Vector<ushort>.Count, Vector<ushort>.Count))
                {
                    while ((ushort)(bits * p) < excess && spare < random.Length)
                        bits = random[spare++];
                }
            }

            var pairs = Vector.AsVectorUInt32(draws[i]);
            var symbols = Vector.AsVectorUInt16(
                (pairs >>> 16) * widePrime & ~lowHalf | (pairs & lowHalf) * widePrime >>> 16
            );
            var sum = sums[i] + (add ? symbols : prime - symbols);
            sums[i] = Vector.Min(sum, sum - prime);
        }
    }

    /// <summary>
    /// Gives the same result as <see cref="RedrawThenAdd"/>, with no unpredictable branch in the main loop. It adds
    /// every draw, notes which runs of <see cref="Lanes"/> draws hold a rejected one, and corrects those afterwards.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static unsafe void AddThenRedraw(
        Span<ushort> totals,
        Span<ushort> random,
        int length,
        int drawn,
        ushort p,
        bool add
    )
    {
        const int Half = Lanes / 2;
        int* pending = stackalloc int[MostPending + 1];
        nint count = 0;
        Vector256<ushort> prime = Vector256.Create(p),
            excess = Vector256.Create(Excess(p));
        fixed (
            ushort* firstTotal = totals,
                firstDraw = random
        )
        {
            ushort* draws = firstDraw;
            for (ushort* sums = firstTotal, last = sums + totals.Length; sums < last; draws += drawn - length)
            {
                for (ushort* end = sums + length; sums < end; sums += Lanes, draws += Lanes)
                {
                    Vector256<ushort> a = Vector256.Load(draws),
                        b = Vector256.Load(draws + Half);
                    var shortfall = Avx2.SubtractSaturate(excess, Vector256.Min(a * prime, b * prime));
                    pending[count] = (int)((byte*)draws - (byte*)firstDraw);
                    count += Avx.TestZ(shortfall, shortfall) ? 0 : 1;
                    (a, b) = (Avx2.MultiplyHigh(a, prime), Avx2.MultiplyHigh(b, prime));
                    if (!add)
                        (a, b) = (prime - a, prime - b);
                    a += Vector256.Load(sums);
                    b += Vector256.Load(sums + Half);
                    Vector256.Min(a, a - prime).Store(sums);
                    Vector256.Min(b, b - prime).Store(sums + Half);
                }
            }
        }

        Redraw(totals, random, new(pending, (int)count), length, drawn, p, add);
    }

    /// <summary>
    /// Corrects the totals to which a rejected draw was added. <paramref name="runs"/> holds the byte offset in
    /// <paramref name="random"/> of each run with such a draw, in ascending order.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Redraw(
        Span<ushort> totals,
        Span<ushort> random,
        ReadOnlySpan<int> runs,
        int length,
        int drawn,
        ushort p,
        bool add
    )
    {
        ushort excess = Excess(p);
        int spare = 0;
        foreach (int offset in runs)
        {
            int start = offset >> 1,
                frame = start / drawn,
                end = (frame + 1) * drawn;
            spare = Math.Max(spare, frame * drawn + length);
            var draws = MemoryMarshal.Cast<ushort, Vector256<ushort>>(random.Slice(start, Lanes));
            var biased = Avx2.PackSignedSaturate(
                Vector256.LessThan(draws[0] * p, Vector256.Create(excess)).AsInt16(),
                Vector256.LessThan(draws[1] * p, Vector256.Create(excess)).AsInt16()
            );
            uint lanes = Avx2.Permute4x64(biased.AsInt64(), 0b11_01_10_00).AsByte().ExtractMostSignificantBits();
            for (; lanes != 0; lanes &= lanes - 1)
            {
                int at = start + BitOperations.TrailingZeroCount(lanes),
                    bits = random[at];
                while ((ushort)(bits * p) < excess && spare < end)
                    bits = random[spare++];
                int change = (bits * p >> 16) - (random[at] * p >> 16);
                ref ushort total = ref totals[at - frame * (drawn - length)];
                total = (ushort)Residues.Lift(total - Residues.Lift(add ? -change : change, p), p);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ushort Excess(ushort p) => (ushort)((1 << 16) % p);
}
