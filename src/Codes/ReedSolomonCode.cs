namespace Earshot.Codes;

/// <summary>A systematic Reed-Solomon code over a prime field, and its encoder. Immutable and thread-safe.</summary>
/// <remarks>
/// <para>
/// A codeword has n symbols: the l symbols of the message, followed by n − l parity symbols. Read as a polynomial,
/// highest degree first, it has the roots α^c … α^(c+n−l−1). A word is any n symbols, such as a codeword with errors in
/// it.
/// </para>
/// <para>
/// The code is linear, so the sum of the nodes' codewords is the codeword of the sum of their messages. Each node calls
/// <see cref="Encode"/> and then adds <see cref="ForcedErrors"/>. The query node recovers the sum with a
/// <see cref="ReedSolomonDecoder"/>.
/// </para>
/// </remarks>
public sealed class ReedSolomonCode
{
    /// <summary>The most symbols that a word may have.</summary>
    public const int MaxLength = 65535;

    // Built on first use, with no lock: threads that race build equal matrices, so it does not matter which is kept.
    private ToeplitzMatrix? parity;

    /// <summary>
    /// The code with words of <paramref name="n"/> symbols modulo <paramref name="p"/>, of which <paramref name="l"/>
    /// are the message. <paramref name="alpha"/> needs an order of at least n, and defaults to the smallest primitive
    /// root.
    /// </summary>
    /// <exception cref="CodeParameterException">There is no such code.</exception>
    public ReedSolomonCode(int p, int n, int l, int? alpha = null, int firstRoot = 1)
        : this(new PrimeField(p), n, l, alpha, firstRoot) { }

    internal ReedSolomonCode(PrimeField field, int n, int l, int? alpha = null, int firstRoot = 1)
    {
        CodeParameters.CheckShape(field.Prime, n, l);
        Field = field;
        N = n;
        L = l;
        FirstRoot = firstRoot;
        Alpha = alpha is { } given ? CheckAlpha(given) : field.PrimitiveRoot;
    }

    /// <summary>The field of the symbols.</summary>
    public PrimeField Field { get; }

    /// <summary>The symbols in a word.</summary>
    public int N { get; }

    /// <summary>The symbols in a message.</summary>
    public int L { get; }

    /// <summary>The most wrong symbols that can be corrected: ⌊(n − l)/2⌋.</summary>
    public int T => (N - L) / 2;

    /// <summary>The element α whose powers are the generator's roots.</summary>
    public int Alpha { get; }

    /// <summary>The exponent c of the generator's first root.</summary>
    public int FirstRoot { get; }

    /// <summary>
    /// The most nodes whose sum always decodes when each adds <paramref name="lambda"/> errors, or
    /// <see cref="int.MaxValue"/> if lambda is 0.
    /// </summary>
    /// <exception cref="CodeParameterException">lambda is negative or exceeds n.</exception>
    public int Limit(int lambda)
    {
        CodeParameters.CheckLambda(N, lambda);
        return CodeParameters.Limit(N, L, lambda);
    }

    /// <summary>
    /// Overwrites <paramref name="word"/> with the codeword of <paramref name="message"/>, which may be the word's own
    /// first l symbols.
    /// </summary>
    /// <exception cref="ArgumentException">A length is wrong, or a symbol is outside the field.</exception>
    [MethodImpl(AggressiveOptimization)]
    public void Encode(ReadOnlySpan<int> message, Span<int> word)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(message.Length, L);
        ArgumentOutOfRangeException.ThrowIfNotEqual(word.Length, N);
        Field.CheckSymbols(message);
        if (message != word[..L])
            message.CopyTo(word);
        (parity ??= BuildParity()).Multiply(word[..L], word[L..]);
    }

    private int CheckAlpha(int alpha)
    {
        string Remedy() => $"Leave alpha out, or use a primitive root such as {Field.PrimitiveRoot}.";
        if (alpha < 1 || alpha >= Field.Prime)
        {
            throw new CodeParameterException(
                "alpha",
                $"alpha = {alpha} is not between 1 and {Field.Prime - 1}.",
                Remedy()
            );
        }

        int order = Array.IndexOf(Field.Powers(alpha, N), 1, 1);
        if (order > 0)
        {
            throw new CodeParameterException(
                "alpha",
                $"alpha = {alpha} has order {order} modulo {Field.Prime}, which is less than n = {N}.",
                Remedy()
            );
        }

        return alpha;
    }

    /// <summary>
    /// Builds the matrix that turns a message into its parity symbols. With X_i = α^−i, a codeword w satisfies Σ w_i
    /// X_i^c f(X_i) = 0 for every polynomial f of degree under n − l. Choosing f to be zero at all parity positions but
    /// one gives that parity symbol in closed form. The result is a scaled Cauchy matrix.
    /// </summary>
    private ToeplitzMatrix BuildParity()
    {
        int checks = N - L;
        var rising = new PowerSeries(Field, Alpha, checks);
        var falling = new PowerSeries(Field, Field.Inverse(Alpha), N);
        int[] weights = Field.Powers(Field.Power(Alpha, 1L - FirstRoot - checks), N);
        return new(
            Field,
            L,
            checks,
            rowScale: i =>
                Field.Multiply(weights[i], Field.Divide(falling.Factorial(N - 1 - i), falling.Factorial(L - 1 - i))),
            diagonal: d => Field.Inverse(falling.Gap(L + d)),
            columnScale: k =>
                Field.Divide(
                    Field.Prime - 1,
                    Field.Multiply(
                        weights[L + k],
                        Field.Multiply(falling.Factorial(checks - 1 - k), rising.Factorial(k))
                    )
                )
        );
    }
}
