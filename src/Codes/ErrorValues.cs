namespace Earshot.Codes;

/// <summary>
/// Computes the value of each error once its position is known. By Forney's formula, the error that belongs to the root
/// x of the error locator polynomial Λ is x^(c+n−l−1) · evaluator(x) / Λ′(x).
/// </summary>
internal sealed class ErrorValues(PrimeField field, DecoderTables tables, int checks)
{
    private readonly int[] derivative = new int[checks + HornerKernel.Padding];
    private readonly int[] degrees =
    [
        .. Enumerable.Range(1, checks + HornerKernel.Padding).Select(k => field.ToFactor(k % field.Prime)),
    ];
    private readonly int[] scales = new int[checks + HornerKernel.Padding];
    private readonly int[] roots = new int[checks + HornerKernel.Padding];
    private readonly int[] numerators = new int[checks + HornerKernel.Padding];
    private readonly int[] denominators = new int[checks + HornerKernel.Padding];
    private readonly int[] prefixes = new int[checks];

    /// <summary>
    /// Subtracts the error at each of <paramref name="positions"/> from the word, and returns how many symbols changed.
    /// An erased symbol that was right has an error of zero, and is not counted.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public int Remove(
        Span<int> word,
        ReadOnlySpan<int> positions,
        ReadOnlySpan<int> locator,
        ReadOnlySpan<int> evaluator
    )
    {
        int count = positions.Length,
            changed = 0;
        locator[1..].CopyTo(derivative);
        Scale(derivative, degrees, count);
        for (int k = 0; k < count; k++)
            (roots[k], scales[k]) = (tables.RootFactors[positions[k]], tables.ErrorFactors[positions[k]]);
        Simd.Run(
            field.Path,
            new HornerKernel(field, evaluator, derivative.AsSpan(0, count), roots, count, numerators, denominators)
        );
        Scale(numerators, scales, count);
        Invert(denominators.AsSpan(0, count));
        for (int k = 0; k < count; k++)
        {
            int position = positions[k],
                error = field.Multiply(numerators[k], denominators[k]);
            word[position] = field.Subtract(word[position], error);
            changed += error != 0 ? 1 : 0;
        }

        return changed;
    }

    /// <summary>
    /// Multiplies symbols by their factors in place. The count is rounded up to whole vectors, which the arrays'
    /// padding allows, so that the kernel has no remainder to process one symbol at a time.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void Scale(int[] symbols, int[] factors, int count)
    {
        int lanes = (int)field.Path;
        var whole = symbols.AsSpan(0, (count + lanes - 1) & -lanes);
        Simd.Run(field.Path, new ScaleKernel(field, whole, factors, whole));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Invert(Span<int> symbols)
    {
        if (tables.Inverses is { } inverses)
        {
            foreach (ref int symbol in symbols)
                symbol = inverses[symbol];
            return;
        }

        // Batch inversion: invert only the product of all the symbols, then recover each symbol's inverse from that and
        // the prefix products.
        int product = 1;
        for (int k = 0; k < symbols.Length; k++)
            (prefixes[k], product) = (product, field.Multiply(product, symbols[k]));
        int inverse = field.Inverse(product);
        for (int k = symbols.Length - 1; k >= 0; k--)
            (symbols[k], inverse) = (field.Multiply(prefixes[k], inverse), field.Multiply(inverse, symbols[k]));
    }
}
