namespace Earshot.Codes;

/// <summary>
/// Mixes a message before it is encoded, so that every symbol depends on all of the samples. The code is systematic, so
/// without mixing a codeword would show the samples themselves. The hardened and sealed profiles use it. Thread-safe;
/// input and output may overlap.
/// </summary>
/// <remarks>
/// The map is fixed, public, linear and invertible. Because it is linear, the query node can unmix a sum of mixed
/// messages. Entry (k, j) of its matrix is g^−C(j−k, 2), where g is the primitive root and C the binomial coefficient.
/// That is a scaled Vandermonde matrix with no zero entry. It is also constant along its diagonals, so it takes little
/// memory at any length.
/// </remarks>
internal sealed class MixingMap
{
    private readonly PrimeField field;
    private readonly int length;
    private readonly ToeplitzMatrix forward;

    // Built on first use, as only a query node unmixes.
    private Factors? inverse;

    public MixingMap(PrimeField field, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(length, field.Prime);
        this.field = field;
        this.length = length;
        forward = new ToeplitzMatrix(
            field,
            length,
            new PowerSeries(field, field.Inverse(field.PrimitiveRoot), length).Chirp
        );
    }

    [MethodImpl(AggressiveOptimization)]
    public void Mix(ReadOnlySpan<int> message, Span<int> mixed)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(message.Length, length);
        forward.Multiply(message, mixed);
    }

    public void Unmix(ReadOnlySpan<int> mixed, Span<int> message)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(mixed.Length, length);
        var (toNewton, toMonomials) = inverse ??= Invert();
        toNewton.Multiply(mixed, message);
        toMonomials.Multiply(message, message);
    }

    /// <summary>
    /// Builds the inverse map as two triangular matrices. Unmixing is Newton interpolation at the points g^j: the first
    /// matrix takes divided differences, and the second converts from the Newton basis to coefficients.
    /// </summary>
    private Factors Invert()
    {
        var series = new PowerSeries(field, field.PrimitiveRoot, length);
        int Weight(int k) =>
            k < 0 ? 0 : field.Divide(k % 2 == 0 ? series.Chirp(k) : field.Prime - series.Chirp(k), series.Factorial(k));
        return new(
            new(
                field,
                length,
                length,
                j => field.Divide(series.Chirp(j), series.Factorial(j)),
                Weight,
                m => field.Inverse(Weight(m))
            ),
            new(
                field,
                length,
                length,
                _ => 1,
                d => Weight(-d),
                k => field.Divide(series.Chirp(k + 1), series.Factorial(k))
            )
        );
    }

    private sealed record Factors(ToeplitzMatrix ToNewton, ToeplitzMatrix ToMonomials);
}
