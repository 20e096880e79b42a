namespace Earshot.Codes;

/// <summary>
/// The exact probability that a sum over N nodes decodes, when each node overwrites lambda random positions of its
/// codeword.
/// </summary>
/// <remarks>
/// A sum decodes if at most t = ⌊(n − l)/2⌋ of its symbols are wrong. That is certain up to the code's limit of ⌊t /
/// lambda⌋ nodes. Just past the limit many sums still decode, because errors of different nodes can fall on the same
/// position. Checkers, experiments and charts compare measured rates with this prediction. Probabilities under about
/// 1e-30 lose precision, and eventually become 0.
/// </remarks>
public static class DecodeLaw
{
    private const double Negligible = 1e-45;

    /// <summary>
    /// An endless sequence of the probabilities for N = 1, 2, ... nodes. For lambda = 0 it stays at 1, and for tiny
    /// codes it levels off above 0.
    /// </summary>
    /// <exception cref="CodeParameterException">There is no such code.</exception>
    public static IEnumerable<double> Probabilities(int p, int n, int l, int lambda)
    {
        CodeParameters.Check(p, n, l, lambda);
        return Enumerate();

        IEnumerable<double> Enumerate()
        {
            var chain = Start(p, n, l, lambda);
            while (true)
            {
                chain.AddNode();
                yield return chain.DecodeChance();
            }
        }
    }

    /// <summary>The probability that a sum over <paramref name="nodes"/> nodes decodes.</summary>
    /// <exception cref="CodeParameterException">There is no such code.</exception>
    public static double Probability(int p, int n, int l, int lambda, int nodes)
    {
        CodeParameters.Check(p, n, l, lambda);
        ArgumentOutOfRangeException.ThrowIfNegative(nodes);
        return nodes <= CodeParameters.Limit(n, l, lambda) ? 1 : After(nodes, Start(p, n, l, lambda));
    }

    internal static HitChain Start(int p, int n, int l, int lambda) => new(p, n, (n - l) / 2, lambda, Negligible);

    internal static double After(int nodes, HitChain chain) => chain.Advance(nodes).DecodeChance();
}
