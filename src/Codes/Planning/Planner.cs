namespace Earshot.Codes;

/// <summary>Rates a given code, or chooses a code that meets a network's needs.</summary>
/// <remarks>
/// <see cref="Rate"/> gives a code's limit, which is the most nodes whose sum always decodes, and how quickly decoding
/// fails past it. <see cref="Work"/> estimates what an attack on a larger sum costs. <see cref="Choose"/> searches for
/// the smallest code that meets a <see cref="CodeNeeds"/>. All three calculate from the parameters alone, and encode
/// nothing. The <c>plan</c> command calls them, and a deployment does when it has to choose its own code.
/// </remarks>
public static class Planner
{
    private const double LastListedChance = 1e-9;

    /// <summary>
    /// The number of nodes from which decoding should fail if the user gives none: a little over twice the limit.
    /// </summary>
    internal static int DefaultFailFrom(int limit) => int.CreateSaturating((2L * limit) + 8);

    /// <summary>What a code guarantees, and what it costs.</summary>
    /// <exception cref="CodeParameterException">There is no such code.</exception>
    public static CodeRating Rate(int p, int n, int l, int lambda)
    {
        CodeParameters.Check(p, n, l, lambda);
        int limit = CodeParameters.Limit(n, l, lambda);
        int errors = (int)Math.Min((limit + 1L) * lambda, n),
            erasures = 2 * errors - (n - l);
        bool searchable = lambda > 0 && errors <= n - l;
        return new CodeRating
        {
            Limit = limit,
            DecodeProbability = ListLaw(DecodeLaw.Start(p, n, l, lambda)),
            MiscorrectionProbability = Miscorrection(p, n, l),
            Redundancy = (double)(n - l) / n,
            BitsPerFrame = n * PrimeField.BitsFor(p),
            SearchBits = searchable ? GuessingBits(l, n - errors, n) : null,
            ErasureSearchBits = searchable ? GuessingBits(erasures, errors, n) : null,
        };
    }

    /// <summary>
    /// Returns the code with the fewest bits per frame that meets the needs. Ties go to the least lambda, and then to
    /// the least p. If <see cref="CodeNeeds.SecurityBits"/> is set, it returns the code with the fewest symbols
    /// instead, and gives a long code a prime that allows fast number-theoretic transforms.
    /// </summary>
    /// <exception cref="NoSuchCodeException">None does.</exception>
    public static CodeChoice Choose(CodeNeeds needs)
    {
        ArgumentNullException.ThrowIfNull(needs);
        if (needs.FindProblem() is { } problem)
        {
            throw new NoSuchCodeException(problem);
        }

        return needs.SecurityBits is { } bits
            ? new SecureCodeSearch(needs, bits).Shortest()
            : new CodeSearch(needs).Cheapest();
    }

    /// <summary>The cost of the cheapest known attack on a sum over <paramref name="nodes"/> nodes.</summary>
    /// <exception cref="CodeParameterException">There is no such code.</exception>
    public static AttackWork Work(int p, int n, int l, int lambda, int nodes)
    {
        CodeParameters.Check(p, n, l, lambda);
        ArgumentOutOfRangeException.ThrowIfNegative(nodes);
        return WorkAt(new(p, n, l, lambda), [nodes]).Single();
    }

    /// <summary>
    /// Like <see cref="Work"/>, for several numbers of nodes in ascending order. One <see cref="HitChain"/> serves them
    /// all.
    /// </summary>
    internal static IEnumerable<AttackWork> WorkAt(CodeChoice code, IEnumerable<int> rising)
    {
        var (p, n, l, lambda) = code;
        var guessing = new ErasureGuessing(n);
        var chain = HitChain.OfPositions(n, lambda, int.MaxValue);
        int added = 0;
        foreach (int nodes in rising)
        {
            int errors = chain.Advance(nodes - added).HitsInAlmostAllFrames();
            var (erasures, bits) = guessing.Cheapest(p, n, l, errors);
            yield return new(nodes, errors, ErasureGuessing.JohnsonRadius(n, l), erasures, bits);
            added = nodes;
        }
    }

    /// <summary>
    /// The nodes expected within <paramref name="radius"/> metres at <paramref name="density"/> per square metre,
    /// rounded up.
    /// </summary>
    public static int NodesWithin(double radius, double density)
    {
        CheckPositive(radius);
        CheckPositive(density);
        return (int)Math.Clamp(Math.Ceiling(Math.PI * radius * radius * density), 1, int.MaxValue);
    }

    private static void CheckPositive(double value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (value <= 0 || !double.IsFinite(value))
            throw new ArgumentOutOfRangeException(name, value, $"The {name} must be a positive, finite number.");
    }

    private static List<DecodeChance> ListLaw(HitChain chain)
    {
        double end = chain.Floor < LastListedChance ? LastListedChance : chain.Floor + LastListedChance;
        var law = new List<DecodeChance>();
        do
        {
            chain.AddNode();
            law.Add(new(law.Count + 1, chain.DecodeChance()));
        } while (law[^1].Probability >= end && !chain.Settled);
        return law;
    }

    /// <summary>
    /// The share of all possible words that lie within t symbols of one of the p^l − 1 wrong codewords.
    /// </summary>
    private static double Miscorrection(int p, int n, int l)
    {
        double logShell = -(n - l) * Math.Log(p),
            share = Math.Exp(logShell);
        for (int distance = 1; distance <= (n - l) / 2; distance++)
        {
            logShell += Math.Log((p - 1.0) * (n - distance + 1) / distance);
            share += Math.Exp(logShell);
        }

        return share * (1 - Math.Pow(p, -l));
    }

    /// <summary>
    /// −log₂ of the probability that distinct random guesses among n positions all fall on the <paramref name="good"/>
    /// ones.
    /// </summary>
    private static double GuessingBits(int guesses, int good, int n) =>
        Enumerable.Range(0, guesses).Sum(made => Math.Log2((double)(n - made) / (good - made)));
}
