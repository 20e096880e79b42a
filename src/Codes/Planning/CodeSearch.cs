namespace Earshot.Codes;

/// <summary>
/// Finds the code with the fewest bits per frame that meets a <see cref="CodeNeeds"/>. With the number of parity
/// symbols and lambda fixed, a longer codeword or a larger prime only makes an oversized sum less likely to decode. So
/// for each parity and each symbol width, a binary search finds the shortest length.
/// </summary>
internal sealed class CodeSearch(CodeNeeds needs)
{
    private const int Longest = ReedSolomonCode.MaxLength;
    private const int WidestSymbol = 31;

    private readonly int[] largestPrimes = new int[WidestSymbol + 1];

    public CodeChoice Cheapest()
    {
        CodeChoice? best = null;
        long budget = (long)Longest * WidestSymbol;
        foreach (var (checks, lambda) in Parities())
        {
            int shortest = checks + needs.MinMessage;
            int narrowest = PrimeField.BitsFor((int)Math.Max(needs.MinPrime, shortest + 1));
            if ((long)shortest * narrowest > budget)
                break;
            for (int bits = narrowest; bits <= WidestSymbol && (long)shortest * bits <= budget; bits++)
            {
                int p = LargestPrime(bits);
                int longest = (int)Math.Min(Math.Min(Longest, p - 1), budget / bits);
                if (p < needs.MinPrime || longest < shortest)
                    continue;
                if (!MeetsFailureTarget(p, longest, checks, lambda))
                {
                    // If the length is capped by the budget and not by p, wider symbols allow no longer codeword. So if
                    // even the largest prime is not enough at this length, no wider symbol will be.
                    if (longest < p - 1 && !MeetsFailureTarget(int.MaxValue, longest, checks, lambda))
                        break;
                    continue;
                }

                int n = Bisection.Least(shortest, longest, length => MeetsFailureTarget(p, length, checks, lambda));
                int floor = Bisection.Least((int)Math.Max(needs.MinPrime, n + 1), p, size =>
                    MeetsFailureTarget(size, n, checks, lambda)
                );
                best = new CodeChoice(PrimeField.NextPrime(floor), n, n - checks, lambda);
                budget = (long)n * bits - 1;
            }
        }

        return best
            ?? throw new NoSuchCodeException(
                $"No code of up to {Longest} symbols always decodes {needs.Nodes} "
                    + $"nodes yet decodes {needs.FailFrom} with a chance of at most "
                    + $"{needs.FailProbability:G3}, "
                    + $"because the errors of different nodes too often fall on the same position. "
                    + "Let failure start at more nodes, or accept a larger chance."
            );
    }

    /// <summary>
    /// The numbers of parity symbols worth trying, in ascending order: 2 · nodes · lambda for each lambda. More parity
    /// than that would help only by lengthening the codeword, which a longer message does better.
    /// </summary>
    private IEnumerable<(int Checks, int Lambda)> Parities()
    {
        for (int lambda = 1; 2 * needs.Nodes * lambda <= Longest - needs.MinMessage; lambda++)
            yield return (2 * needs.Nodes * lambda, lambda);
    }

    private int LargestPrime(int bits)
    {
        if (largestPrimes[bits] == 0)
        {
            int candidate = (int)((1L << bits) - 1);
            while (!PrimeField.IsPrime(candidate))
                candidate--;
            largestPrimes[bits] = candidate;
        }

        return largestPrimes[bits];
    }

    private bool MeetsFailureTarget(int p, int n, int checks, int lambda)
    {
        if (needs.FailFrom is not { } nodes)
            return true;
        int t = checks / 2;

        // Most candidates miss the target by far, and Cantelli's inequality rejects those without the exact
        // calculation. Hits on different positions are negatively correlated, so the variance of the number of wrong
        // symbols is at most that of a binomial distribution.
        double wrong = (1 - Math.Pow(1 - (double)lambda / n, nodes)) * (1 - 1.0 / p),
            slack = t + 1 - n * wrong;
        if (slack > 0 && slack * slack / (slack * slack + n * wrong * (1 - wrong)) > needs.FailProbability)
            return false;
        return DecodeLaw.After(nodes, new HitChain(p, n, t, lambda, needs.FailProbability * 1e-15))
            <= needs.FailProbability;
    }
}
