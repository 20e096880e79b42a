namespace Earshot.Codes;

/// <summary>
/// Estimates the cost of an attack on words of up to <paramref name="longest"/> symbols. The attacker erases some
/// positions at random and list-decodes the rest. A try succeeds if the errors that remain are within the Johnson
/// radius, the most that the list decoder corrects.
/// </summary>
internal sealed class ErasureGuessing(int longest)
{
    /// <summary>
    /// The share of frames that may have fewer errors than the estimate assumes, and so be cheaper to attack.
    /// </summary>
    public const double LuckyFrames = 1e-6;

    private readonly LogBinomials logs = new(longest);

    public static int JohnsonRadius(int n, int l) => Math.Min((int)(n - Math.Sqrt(n * (l - 1.0))), n - l);

    /// <summary>
    /// The number of erasures that makes the attack cheapest, and log₂ of the tries that it then takes. The search
    /// stops early at any number that costs fewer than <paramref name="enough"/> bits.
    /// </summary>
    public (int Erasures, double Bits) Cheapest(int p, int n, int l, int errors, double enough = 0)
    {
        int checks = n - l;
        if (errors > checks)
        {
            // Fewer than l symbols are right, which is too few for any decoder. The attacker must guess all the wrong
            // positions, and the values of those beyond the n − l that can be erased.
            return (checks, (logs.Choose(n, errors) / Math.Log(2)) + ((errors - checks) * Math.Log2(p)));
        }

        if (errors <= JohnsonRadius(n, l))
        {
            return (0, 0);
        }

        var best = (Erasures: checks, Bits: double.PositiveInfinity);
        for (int erased = 1; erased <= checks && best.Bits >= enough; erased++)
        {
            int needed = errors - JohnsonRadius(n - erased, l);
            if (needed <= erased && BitsToErase(needed, erased, errors, n) is var bits && bits < best.Bits)
            {
                best = (erased, bits);
            }
        }

        return best;
    }

    /// <summary>
    /// −log₂ of the probability that at least <paramref name="needed"/> of the erased positions hold errors. That is
    /// the tail of a hypergeometric distribution.
    /// </summary>
    private double BitsToErase(int needed, int erased, int errors, int n)
    {
        int hits = Math.Max(needed, erased - (n - errors));
        double log = logs.Choose(errors, hits) + logs.Choose(n - errors, erased - hits) - logs.Choose(n, erased);
        double sum = 1;
        for (double term = 1; term > 1e-9 * sum; hits++, sum += term)
        {
            term *= (double)(errors - hits) * (erased - hits) / ((hits + 1.0) * (n - errors - erased + hits + 1));
        }

        return Math.Max(0, -(log + Math.Log(sum)) / Math.Log(2));
    }
}
