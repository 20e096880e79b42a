using System.Numerics;

namespace Earshot.Codes;

/// <summary>Chooses primes that allow number-theoretic transforms: a power of two must divide p − 1.</summary>
internal static class TransformPrimes
{
    // Codewords shorter than ShortestWord are just as fast without transforms, and a transform with fewer blocks than
    // ShortestTransform gains little.
    private const int ShortestWord = 512;
    private const int ShortestTransform = 256;

    /// <summary>
    /// Chooses a prime of at least <paramref name="prime"/> for codewords of n symbols. Among the primes of the fewest
    /// bits that allow a transform, it takes the least that allows the longest useful one. Returns
    /// <paramref name="prime"/> itself if the codeword is too short for transforms or no prime allows them.
    /// </summary>
    public static int AtLeast(int prime, int n)
    {
        if (n < ShortestWord || Next(prime, ShortestTransform) is not { } best)
        {
            return prime;
        }

        int width = PrimeField.BitsFor(best);
        uint mostBlocks = BitOperations.RoundUpToPowerOf2(2 * (uint)n) / TransformProduct.ShortestBlock;
        for (int size = 2 * ShortestTransform; size <= mostBlocks; size *= 2)
        {
            if (Next(prime, size) is not { } next || PrimeField.BitsFor(next) > width)
            {
                break;
            }

            best = next;
        }

        return best;
    }

    private static int? Next(int least, int size)
    {
        for (long p = ((least - 2L + size) / size * size) + 1; p <= int.MaxValue; p += size)
        {
            if (PrimeField.IsPrime(p))
            {
                return (int)p;
            }
        }

        return null;
    }
}
