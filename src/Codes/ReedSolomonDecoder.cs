using Earshot.Codes.Kernels;

namespace Earshot.Codes;

/// <summary>Corrects errors and erasures in words of one code. It owns its scratch space: use one per thread.</summary>
public sealed class ReedSolomonDecoder
{
    private readonly PrimeField field;
    private readonly DecoderTables tables;
    private readonly KeyEquation equation;
    private readonly int[] syndromes;
    private readonly int[] positions;
    private readonly int[] derivative;
    private readonly int[] products;
    private readonly int[] numerators;
    private readonly int[] denominators;

    /// <summary>A decoder for <paramref name="code"/>.</summary>
    public ReedSolomonDecoder(ReedSolomonCode code)
    {
        ArgumentNullException.ThrowIfNull(code);
        int checks = code.N - code.L;
        field = code.Field;
        tables = DecoderTables.Of(code);
        equation = new KeyEquation(field, checks);
        syndromes = new int[checks];
        positions = new int[checks];
        derivative = new int[checks + 1];
        products = new int[checks];
        numerators = new int[code.N];
        denominators = new int[code.N];
    }

    /// <summary>
    /// Replaces <paramref name="word"/> by the codeword within t symbols of it, and counts the symbols changed.
    /// If there is none, returns false and leaves the word untouched.
    /// </summary>
    /// <exception cref="ArgumentException">The length is wrong, or a symbol is outside the field.</exception>
    public bool TryDecode(Span<int> word, out int corrected) => TryDecode(word, [], out corrected);

    /// <summary>
    /// The same, distrusting the symbols at the distinct positions <paramref name="erasures"/>: it succeeds if
    /// a codeword has 2 · errors + erasures ≤ n − l. An erased symbol that was right does not count as changed.
    /// </summary>
    /// <exception cref="ArgumentException">The length is wrong, a symbol is outside the field, or an erasure is out of range or repeated.</exception>
    [MethodImpl(AggressiveOptimization)]
    public bool TryDecode(Span<int> word, ReadOnlySpan<int> erasures, out int corrected)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(word.Length, numerators.Length);
        field.CheckSymbols(word);
        if (!erasures.IsEmpty)
            CheckErasures(erasures);
        corrected = 0;
        if (erasures.Length > syndromes.Length)
            return false;

        tables.Syndromes.Multiply(word, syndromes);
        if (!syndromes.AsSpan().ContainsAnyExcept(0))
            return true;
        if (!equation.TrySolve(syndromes, erasures, tables.Roots))
            return false;

        // A locator with as many roots among the positions as its degree accounts for every syndrome, so the
        // corrected word is a codeword and needs no second check.
        int roots = 0;
        tables.AtPositions.Multiply(equation.Locator, numerators);
        Simd.Run(field.Path, new ZeroKernel(numerators, positions, ref roots));
        if (roots != equation.Locator.Length - 1)
            return false;
        corrected = Correct(word, positions.AsSpan(0, roots));
        return true;
    }

    private void CheckErasures(ReadOnlySpan<int> erasures)
    {
        Span<int> seen = numerators;
        seen.Clear();
        foreach (int position in erasures)
        {
            if ((uint)position >= seen.Length || seen[position]++ != 0)
                throw new ArgumentException($"Erasures must be distinct positions from 0 to {seen.Length - 1}.", nameof(erasures));
        }
    }

    /// <summary>Forney's formula: the error at root x is x^(c+n−l) · evaluator(x) / (x · Λ′(x)).</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Correct(Span<int> word, ReadOnlySpan<int> wrong)
    {
        var locator = equation.Locator;
        for (int k = 0; k < locator.Length; k++)
            derivative[k] = field.Multiply(k, locator[k]);
        tables.AtPositions.Multiply(equation.Evaluator, numerators);
        tables.AtPositions.Multiply(derivative.AsSpan(0, locator.Length), denominators);

        // One inversion serves all: invert the product of the denominators, then peel them off in turn.
        int product = 1, changed = 0;
        for (int k = 0; k < wrong.Length; k++)
        {
            int position = wrong[k];
            products[k] = field.Multiply(product, field.Multiply(numerators[position], tables.ErrorScales[position]));
            product = field.Multiply(product, denominators[position]);
        }

        int inverse = field.Inverse(product);
        for (int k = wrong.Length - 1; k >= 0; k--)
        {
            int position = wrong[k], error = field.Multiply(products[k], inverse);
            inverse = field.Multiply(inverse, denominators[position]);
            word[position] = field.Subtract(word[position], error);
            changed += error != 0 ? 1 : 0;
        }

        return changed;
    }
}
