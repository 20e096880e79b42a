namespace Earshot.Codes;

/// <summary>
/// Finds the shortest code for which an attack on an oversized sum costs at least 2^bits tries. For a given lambda the
/// least parity is best, and a longer codeword only makes the attack more expensive. So one binary search on the length
/// is enough for each lambda.
/// </summary>
internal sealed class SecureCodeSearch(CodeNeeds needs, int bits)
{
    private const int Longest = ReedSolomonCode.MaxLength;

    private readonly ErasureGuessing guessing = new(Longest);
    private readonly int failFrom = needs.FailFrom ?? Planner.DefaultFailFrom(needs.Nodes);

    private IEnumerable<int> Lambdas => Enumerable.Range(1, (Longest - needs.MinMessage) / (2 * needs.Nodes));

    public CodeChoice Shortest()
    {
        var (n, best) = (Longest + 1, 0);
        foreach (int lambda in Lambdas)
        {
            int shortest = Checks(lambda) + needs.MinMessage;
            if (shortest >= n)
            {
                break;
            }

            if (Meets(n - 1, lambda, failFrom, bits))
            {
                (n, best) = (Bisection.Least(shortest, n - 1, length => Meets(length, lambda, failFrom, bits)), lambda);
            }
        }

        return best > 0 ? new CodeChoice(PrimeFor(n), n, n - Checks(best), best) : throw Refusal();
    }

    private int Checks(int lambda) => 2 * needs.Nodes * lambda;

    private int LeastPrime(int n) => PrimeField.NextPrime(Math.Max(needs.MinPrime, n + 1));

    private int PrimeFor(int n) => TransformPrimes.AtLeast(LeastPrime(n), n);

    private bool Meets(int n, int lambda, int nodes, int work)
    {
        // The binary search needs a p that grows steadily with n, so this uses a lower bound and not a real prime. That
        // is safe, because a larger p only makes decoding less likely and guessing more expensive.
        int p = (int)Math.Max(needs.MinPrime, n + 1);
        int l = n - Checks(lambda);
        bool Costly(double errors) => guessing.Cheapest(p, n, l, (int)Math.Clamp(errors, 0, n), work).Bits >= work;

        // The median number of positions hit is within one of the mean, and Chernoff's bound gives a number that almost
        // every frame reaches. These two estimates decide most candidates without the exact distribution.
        double mean = n * (1 - Math.Pow(1 - ((double)lambda / n), nodes));
        double surely = mean - Math.Sqrt(-2 * Math.Log(ErasureGuessing.LuckyFrames) * mean);
        return Costly(mean + 1)
            && (Costly(surely) || Costly(HitChain.OfPositions(n, lambda, nodes).Advance(nodes).HitsInAlmostAllFrames()))
            && DecodeLaw.After(nodes, new HitChain(p, n, Checks(lambda) / 2, lambda, needs.FailProbability * 1e-15))
                <= needs.FailProbability;
    }

    private bool CanMeet(int nodes, int work) => Lambdas.Any(lambda => Meets(Longest, lambda, nodes, work));

    private NoSuchCodeException Refusal()
    {
        List<string> nearest = [];
        int farthest = 100 * Longest;
        if (failFrom < farthest && CanMeet(farthest, bits))
        {
            int nodes = Bisection.LeastNear(failFrom + 1, farthest, from => CanMeet(from, bits));
            nearest.Add($"{bits} bits from {nodes} nodes");
        }

        if (CanMeet(failFrom, 1))
        {
            int most = Bisection.Least(1, bits, work => !CanMeet(failFrom, work)) - 1;
            nearest.Add($"{most} bit{(most == 1 ? "" : "s")} from {failFrom} nodes");
        }

        return new(
            $"No code of up to {Longest} symbols always decodes {needs.Nodes} nodes "
                + $"yet costs {bits} bits to attack from {failFrom}. "
                + (
                    nearest.Count > 0
                        ? $"The nearest that can be met: {string.Join(", or ", nearest)}."
                        : "Ask for fewer nodes or fewer bits."
                )
        );
    }
}
