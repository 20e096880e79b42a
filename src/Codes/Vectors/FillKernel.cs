using System.Runtime.InteropServices;

namespace Earshot.Codes;

/// <summary>
/// Fills a span with uniform random symbols. Each is a keyed hash of its index, so the result is the same at every
/// vector width.
/// </summary>
internal readonly ref struct FillKernel(Span<int> symbols, int bound, ulong key, ulong fractionKey) : IKernel
{
    // Up to this bound, 32 random bits for each symbol keep the bias under 2^-20. Larger bounds draw 32 more bits,
    // which extend the precision of the first 32.
    private const int LargestShortBound = 1 << 12;

    // Stride is the golden ratio in 32 bits. The multipliers are from MurmurHash3's finaliser. Its last shift is left
    // out, because that changes only the low bits, and scaling to the bound depends on the high ones.
    private const int Stride = unchecked((int)0x9E3779B9);
    private const int FirstMultiplier = unchecked((int)0x85EBCA6B);
    private const int SecondMultiplier = unchecked((int)0xC2B2AE35);

    private readonly Span<int> symbols = symbols;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        ref int target = ref MemoryMarshal.GetReference(symbols);
        T range = T.Broadcast(bound),
            counter = T.Indices * T.Broadcast(Stride),
            advance = T.Broadcast(unchecked(T.Count * Stride));
        T first = T.Broadcast(FirstMultiplier),
            second = T.Broadcast(SecondMultiplier);
        T low = T.Broadcast((int)key),
            high = T.Broadcast((int)(key >> 32));
        nint i = 0,
            last = symbols.Length - T.Count;
        if (bound <= LargestShortBound)
        {
            for (; i <= last; i += T.Count, counter += advance)
                T.Store(Scale(Hash(counter + low, high, first, second), range, default, default), ref target, i);
        }
        else
        {
            T fractionLow = T.Broadcast((int)fractionKey),
                fractionHigh = T.Broadcast((int)(fractionKey >> 32)),
                one = T.Broadcast(1);
            for (; i <= last; i += T.Count, counter += advance)
            {
                var fraction = Scale(Hash(counter + fractionLow, fractionHigh, first, second), range, default, default);
                T.Store(
                    Scale(
                        Hash(counter + low, high, first, second),
                        range,
                        T.MultiplyEven(fraction, one),
                        T.OddLanes(fraction)
                    ),
                    ref target,
                    i
                );
            }
        }

        RunFrom((int)i);
    }

    public void RunScalar() => RunFrom(0);

    [MethodImpl(AggressiveInlining)]
    private static T Hash<T>(T bits, T salt, T first, T second)
        where T : struct, ILanes<T>
    {
        bits = (bits ^ bits >>> 16) * first ^ salt;
        return (bits ^ bits >>> 13) * second;
    }

    [MethodImpl(AggressiveInlining)]
    private static int Hash(int index, ulong key)
    {
        int bits = index * Stride + (int)key;
        bits = (bits ^ bits >>> 16) * FirstMultiplier ^ (int)(key >> 32);
        return (bits ^ bits >>> 13) * SecondMultiplier;
    }

    [MethodImpl(AggressiveInlining)]
    private static T Scale<T>(T bits, T range, T evenFraction, T oddFraction)
        where T : struct, ILanes<T> =>
        Residues.Lift(
            T.HighHalves(
                T.AddLongs(T.MultiplyEven(bits, range), evenFraction),
                T.AddLongs(T.MultiplyEven(T.OddLanes(bits), range), oddFraction)
            ),
            range
        );

    [MethodImpl(AggressiveInlining)]
    private int Scale(int bits, int fraction) => Residues.Lift((int)((long)bits * bound + fraction >> 32), bound);

    [MethodImpl(AggressiveInlining)]
    private void RunFrom(int start)
    {
        for (int i = start; i < symbols.Length; i++)
            symbols[i] = Scale(Hash(i, key), bound <= LargestShortBound ? 0 : Scale(Hash(i, fractionKey), 0));
    }
}
