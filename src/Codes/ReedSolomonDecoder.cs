namespace Earshot.Codes;

/// <summary>
/// Corrects errors and erasures in the words of one <see cref="ReedSolomonCode"/>. An erasure is a position that the
/// caller already suspects. A decoder reuses its buffers, so use one for each thread.
/// </summary>
/// <remarks>
/// Decoding takes the four usual steps: compute the syndromes, find the error locator polynomial by Berlekamp-Massey,
/// search for its roots, and compute the error values by Forney's formula. The query actor decodes each sum with it,
/// and some attacks use it too. Sensor nodes never decode: using this type in their project is a build error.
/// </remarks>
public sealed class ReedSolomonDecoder
{
    private readonly PrimeField field;
    private readonly DecoderTables tables;
    private readonly KeyEquation equation;
    private readonly ErrorValues errors;
    private readonly int[] syndromes;
    private readonly int[] positions;
    private readonly int[] locatorValues;

    /// <summary>A decoder for <paramref name="code"/>.</summary>
    public ReedSolomonDecoder(ReedSolomonCode code)
    {
        ArgumentNullException.ThrowIfNull(code);
        int checks = code.N - code.L;
        field = code.Field;
        tables = DecoderTables.Of(code);
        equation = new KeyEquation(field, checks);
        errors = new ErrorValues(field, tables, checks);
        syndromes = new int[checks];
        positions = new int[checks + ZeroKernel.Padding];
        locatorValues = new int[code.N];
    }

    /// <summary>
    /// Replaces <paramref name="word"/> by the codeword within t symbols of it, and counts the symbols changed.
    /// If there is none, returns false and leaves the word untouched.
    /// </summary>
    /// <exception cref="ArgumentException">The length is wrong, or a symbol is outside the field.</exception>
    public bool TryDecode(Span<int> word, out int corrected) => TryDecode(word, [], out corrected);

    /// <summary>
    /// Decodes a word whose symbols at the distinct positions <paramref name="erasures"/> may be wrong. It succeeds if
    /// some codeword satisfies 2 · errors + erasures ≤ n − l, and otherwise leaves the word untouched. An erased symbol
    /// that was right does not count as corrected.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The length is wrong, a symbol is outside the field, or an erasure is out of range or repeated.
    /// </exception>
    [MethodImpl(AggressiveOptimization)]
    public bool TryDecode(Span<int> word, ReadOnlySpan<int> erasures, out int corrected)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(word.Length, locatorValues.Length);
        field.CheckSymbols(word);
        if (!erasures.IsEmpty)
            CheckErasures(erasures);
        corrected = 0;
        if (erasures.Length > syndromes.Length)
            return false;

        tables.Syndromes.Multiply(word, syndromes);
        if (field.AllBelow(syndromes, 1))
            return true;
        if (!equation.TrySolve(syndromes, erasures, tables.Roots))
            return false;

        // If the locator has as many roots among the positions as its degree, those errors explain every syndrome. The
        // corrected word is then a codeword, and needs no second check.
        int roots = 0;
        tables.AtPositions.Multiply(equation.Locator, locatorValues);
        Simd.Run(field.Path, new ZeroKernel(locatorValues, positions, ref roots));
        if (roots != equation.Locator.Length - 1)
            return false;
        corrected = errors.Remove(word, positions.AsSpan(0, roots), equation.Locator, equation.Evaluator);
        return true;
    }

    private void CheckErasures(ReadOnlySpan<int> erasures)
    {
        Span<int> seen = locatorValues;
        seen.Clear();
        foreach (int position in erasures)
        {
            if ((uint)position >= seen.Length || seen[position]++ != 0)
            {
                throw new ArgumentException(
                    $"Erasures must be distinct positions from 0 to {seen.Length - 1}.",
                    nameof(erasures)
                );
            }
        }
    }
}
