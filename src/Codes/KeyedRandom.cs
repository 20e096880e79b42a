namespace Earshot.Codes;

/// <summary>
/// What a random stream is used for. Each value's number is part of the stream's key, so add new purposes at the end:
/// renumbering would change the results of existing seeds.
/// </summary>
internal enum Purpose
{
    Layout,
    Shadow,
    Readings,
    Errors,
    Dither,
    Link,
    Secret,
    Mixing,
    Chaos,
    Attack,
    Trial,
    Reception,
    Backoff,
    Holdoff,
}

/// <summary>The seeded random number generator of the emulation: SplitMix64, which is not cryptographic.</summary>
/// <remarks>
/// A stream depends only on its key: the seed, a <see cref="Purpose"/> and up to three numbers, such as the node, task
/// and frame. Callers make a new stream wherever they need one, so results do not depend on the order in which actors
/// run. This is a mutable struct, and a copy repeats the original's draws, so pass it by reference.
/// </remarks>
internal struct KeyedRandom : IRandomBits
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong state;

    [MethodImpl(AggressiveInlining)]
    public KeyedRandom(long seed, Purpose purpose, long a = 0, long b = 0, long c = 0) =>
        state = Absorb(Absorb(Absorb(Absorb(Absorb(0, seed), (long)purpose), a), b), c);

    [MethodImpl(AggressiveInlining)]
    public ulong NextBits() => Scramble(state += GoldenRatio);

    /// <summary>Uniform in [0, bound).</summary>
    [MethodImpl(AggressiveInlining)]
    public int Next(int bound) => RandomBits.Below(bound, ref this);

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double NextGaussian()
    {
        while (true)
        {
            double x = 2 * NextDouble() - 1,
                y = 2 * NextDouble() - 1,
                square = x * x + y * y;
            if (square is > 0 and < 1)
                return x * Math.Sqrt(-2 * Math.Log(square) / square);
        }
    }

    /// <summary>
    /// Overwrites the symbols with draws from [0, bound). Each value's probability differs from 1/bound by a relative
    /// error of at most 2^-20.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Fill(Span<int> symbols, int bound) => Fill(symbols, bound, Simd.Best);

    [MethodImpl(AggressiveInlining)]
    public void Fill(Span<int> symbols, int bound, SimdPath path)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);
        Simd.Run(path, new FillKernel(symbols, bound, NextBits(), NextBits()));
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong Absorb(ulong state, long part) => Scramble(state + GoldenRatio + (ulong)part);

    [MethodImpl(AggressiveInlining)]
    private static ulong Scramble(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }
}
