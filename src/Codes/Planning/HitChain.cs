using System.Numerics;

namespace Earshot.Codes;

/// <summary>
/// A Markov chain for the number of positions in a sum that are hit, meaning overwritten by at least one node. It holds
/// that number's probability distribution, and advances it one node at a time. Probabilities under <c>negligible</c>
/// are dropped from both ends, so that a step visits only the likely counts.
/// </summary>
internal sealed class HitChain
{
    private readonly int n;
    private readonly int t;
    private readonly int lambda;
    private readonly double negligible;

    // Entry k is the probability that t + k overwritten positions hold at most t wrong symbols, so that the sum still
    // decodes. An overwritten symbol can be right by chance.
    private readonly double[] decodeChances;

    // Entry h + 1 is the probability that exactly h positions are overwritten, for h from fewest to most.
    private double[] chances;
    private double[] next;
    private int fewest;
    private int most;

    public HitChain(int p, int n, int t, int lambda, double negligible)
    {
        this.n = n;
        this.t = t;
        this.lambda = lambda;
        this.negligible = negligible;
        decodeChances = DecodeChances(p, t, negligible);
        chances = new double[t + decodeChances.Length + 2 + Vector<double>.Count];
        next = new double[chances.Length];
        chances[1] = 1;
    }

    /// <summary>
    /// The value that <see cref="DecodeChance"/> tends to as nodes are added: the probability of decoding once every
    /// position is overwritten.
    /// </summary>
    public double Floor => n - t < decodeChances.Length ? decodeChances[n - t] : 0;

    /// <summary>Whether further nodes change nothing.</summary>
    public bool Settled => fewest > most || fewest == n || lambda == 0;

    /// <summary>
    /// A chain for <see cref="HitsInAlmostAllFrames"/>. It tracks every number of hits that <paramref name="nodes"/>
    /// nodes can cause, and not only the numbers that may still decode.
    /// </summary>
    public static HitChain OfPositions(int n, int lambda, int nodes) =>
        new(int.MaxValue, n, (int)Math.Min(n, (long)nodes * lambda), lambda, ErasureGuessing.LuckyFrames * 1e-12);

    public HitChain Advance(int nodes)
    {
        for (int node = 0; node < nodes && !Settled; node++)
        {
            AddNode();
        }

        return this;
    }

    /// <summary>
    /// The number of positions that are hit, at least, in all frames but a share of
    /// <see cref="ErasureGuessing.LuckyFrames"/>.
    /// </summary>
    public int HitsInAlmostAllFrames()
    {
        int hits = fewest;
        for (double below = chances[hits + 1]; hits < most && below <= ErasureGuessing.LuckyFrames;)
        {
            below += chances[++hits + 1];
        }

        return hits;
    }

    /// <summary>The chance that at most t symbols are wrong.</summary>
    public double DecodeChance()
    {
        if (fewest <= most && most <= t)
            return 1;
        double sum = 0;
        for (int hits = fewest; hits <= most; hits++)
            sum += chances[hits + 1] * decodeChances[Math.Max(hits - t, 0)];
        return Math.Min(sum, 1);
    }

    /// <summary>
    /// Advances the distribution by one node. The node's errors are placed one at a time, each at a position that this
    /// node has not yet used.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddNode()
    {
        for (int drawn = 0; drawn < lambda && fewest <= most; drawn++)
        {
            chances[fewest] = chances[most + 2] = 0;
            most = Math.Min(most + 1, Math.Min(n, t + decodeChances.Length - 1));
            double share = 1.0 / (n - drawn);
            var hits = Vector<double>.Indices + new Vector<double>(fewest);
            Vector<double> used = new(drawn),
                places = new(n + 1),
                width = new(Vector<double>.Count);
            for (int h = fewest; h <= most; h += Vector<double>.Count, hits += width)
            {
                (
                    (
                        new Vector<double>(chances, h + 1) * (hits - used)
                        + new Vector<double>(chances, h) * (places - hits)
                    ) * share
                ).CopyTo(next, h + 1);
            }

            (chances, next) = (next, chances);
            while (fewest <= most && chances[fewest + 1] < negligible)
                fewest++;
            while (fewest <= most && chances[most + 1] < negligible)
                most--;
        }
    }

    /// <summary>
    /// Builds the table of the probabilities that t + k overwritten positions hold at most t wrong symbols. Each is
    /// wrong with probability 1 − 1/p, so this is the tail of a negative binomial distribution. It is summed from its
    /// smallest term for accuracy.
    /// </summary>
    private static double[] DecodeChances(int p, int t, double negligible)
    {
        var terms = new List<double> { Math.Pow(1 - 1.0 / p, t + 1) };
        while (terms[^1] >= negligible)
            terms.Add(terms[^1] * (t + terms.Count) / terms.Count / p);
        for (int k = terms.Count - 2; k > 0; k--)
            terms[k] += terms[k + 1];
        terms[0] = 1;
        return [.. terms];
    }
}
