using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Earshot.Codes;

/// <summary>Adds the deliberate errors that limit how many nodes a sum can cover.</summary>
/// <remarks>
/// Each node corrupts lambda symbols of its codeword before the codeword is summed. The errors of different nodes
/// accumulate in the sum, so it decodes for certain only while nodes · lambda is at most the number of errors that the
/// code corrects. The profiles call this once for each codeword, and <see cref="DecodeLaw"/> gives the chance that a
/// larger sum still decodes.
/// </remarks>
public static class ForcedErrors
{
    // For more errors than this, one pass over the whole word is faster than checking each draw against a list of the
    // positions already drawn.
    private const int MostListedPositions = 64;

    /// <summary>
    /// Overwrites <paramref name="lambda"/> distinct positions with uniform symbols, from the system's cryptographic
    /// generator.
    /// </summary>
    /// <exception cref="CodeParameterException">lambda is negative or exceeds the word's length.</exception>
    public static void Overwrite(Span<int> word, int lambda, PrimeField field)
    {
        ArgumentNullException.ThrowIfNull(field);
        var random = default(SystemBits);
        Overwrite(word, lambda, field, ref random);
    }

    /// <summary>
    /// Algorithm 1 of the paper: overwrites lambda distinct positions with uniformly random symbols. With probability
    /// 1/p, an overwritten symbol happens to keep its value.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal static void Overwrite<T>(Span<int> word, int lambda, PrimeField field, ref T random)
        where T : struct, IRandomBits => Corrupt(word, lambda, field, mustChange: false, ref random);

    /// <summary>
    /// The hardened profile's errors: replaces the symbols at lambda distinct positions, each with a uniformly random
    /// symbol that differs from it.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal static void AddNonZero<T>(Span<int> word, int lambda, PrimeField field, ref T random)
        where T : struct, IRandomBits => Corrupt(word, lambda, field, mustChange: true, ref random);

    [MethodImpl(AggressiveOptimization)]
    private static void Corrupt<T>(Span<int> word, int lambda, PrimeField field, bool mustChange, ref T random)
        where T : struct, IRandomBits
    {
        if ((uint)lambda > word.Length)
            CodeParameters.CheckLambda(word.Length, lambda);
        if (lambda > MostListedPositions)
        {
            // Selection sampling: take each position with probability (errors still to place) / (positions left).
            for (int position = 0; lambda > 0; position++)
            {
                if (RandomBits.Below(word.Length - position, ref random) >= lambda)
                    continue;
                word[position] = Replace(word[position], field, mustChange, ref random);
                lambda--;
            }

            return;
        }

        // Floyd's sampling without replacement: the range grows by one position for each draw, and a draw that repeats
        // an earlier one is replaced by the position just added.
        Unsafe.SkipInit(out Positions drawn);
        for (int count = 0; count < lambda; count++)
        {
            int newest = word.Length - lambda + count,
                position = RandomBits.Below(newest + 1, ref random);
            if (count > 0 && drawn[..count].Contains(position))
                position = newest;
            drawn[count] = position;
            word[position] = Replace(word[position], field, mustChange, ref random);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static int Replace<T>(int symbol, PrimeField field, bool mustChange, ref T random)
        where T : struct, IRandomBits =>
        mustChange
            ? field.Add(symbol, 1 + RandomBits.Below(field.Prime - 1, ref random))
            : RandomBits.Below(field.Prime, ref random);

    [InlineArray(MostListedPositions)]
    private struct Positions
    {
        private int element;
    }

    private readonly struct SystemBits : IRandomBits
    {
        public ulong NextBits()
        {
            ulong bits = 0;
            RandomNumberGenerator.Fill(MemoryMarshal.AsBytes(new Span<ulong>(ref bits)));
            return bits;
        }
    }
}
