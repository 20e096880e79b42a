namespace Earshot.Codes;

/// <summary>
/// Precomputed tables that all decoders of one code share. An error at position i gives the error locator polynomial
/// the root α^i; in the usual notation, that position's locator is α^−i.
/// </summary>
internal sealed class DecoderTables
{
    // The tables are cached here and not in ReedSolomonCode, so that nodes, which only encode, hold no decoder state.
    private static readonly ConditionalWeakTable<ReedSolomonCode, DecoderTables> Cache = [];

    private DecoderTables(ReedSolomonCode code)
    {
        var field = code.Field;
        int checks = code.N - code.L;
        Syndromes = ToeplitzMatrix.Vandermonde(
            field,
            code.N,
            checks,
            field.Power(code.Alpha, -(long)code.FirstRoot),
            field.Inverse(code.Alpha)
        );
        AtPositions = ToeplitzMatrix.Vandermonde(field, checks + 1, code.N, 1, code.Alpha);
        Roots = field.Powers(code.Alpha, code.N);
        ErrorFactors = Array.ConvertAll(
            field.Powers(field.Power(code.Alpha, (long)code.FirstRoot + checks - 1), code.N),
            field.ToFactor
        );
        RootFactors = Array.ConvertAll(Roots, field.ToFactor);
        Inverses = field.IsNarrow ? InvertAll(field) : null;
    }

    /// <summary>
    /// The matrix that turns a received word into its n − l syndromes, which are all zero for a codeword.
    /// </summary>
    public ToeplitzMatrix Syndromes { get; }

    /// <summary>The matrix that evaluates a polynomial at α^i for every position i, as a Chien search does.</summary>
    public ToeplitzMatrix AtPositions { get; }

    public int[] Roots { get; }

    public int[] RootFactors { get; }

    /// <summary>
    /// For each position, its root α^i to the power c + n − l − 1, which Forney's formula needs. The entries are in the
    /// form that <see cref="PrimeField.ToFactor"/> gives.
    /// </summary>
    public int[] ErrorFactors { get; }

    /// <summary>
    /// The inverse of every nonzero symbol. Null unless the field is narrow, and so small enough to list.
    /// </summary>
    public int[]? Inverses { get; }

    public static DecoderTables Of(ReedSolomonCode code) => Cache.GetValue(code, static key => new(key));

    private static int[] InvertAll(PrimeField field)
    {
        // From p = (p / a) · a + p % a follows 1/a = −(p / a) · 1/(p % a). As p % a is less than a, its inverse is
        // already in the table.
        int p = field.Prime;
        int[] inverses = new int[p];
        inverses[1] = 1;
        for (int a = 2; a < p; a++)
            inverses[a] = field.Multiply(p - p / a, inverses[p % a]);
        return inverses;
    }
}
