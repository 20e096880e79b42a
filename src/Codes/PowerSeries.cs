namespace Earshot.Codes;

/// <summary>
/// Tables of three sequences in the powers of one field element q. The closed-form entries of the parity, Vandermonde
/// and mixing matrices are built from them.
/// </summary>
internal sealed class PowerSeries
{
    private readonly int[] gaps;
    private readonly int[] chirps;
    private readonly int[] factorials;

    /// <summary>Tabulates arguments up to <paramref name="last"/>, inclusive.</summary>
    public PowerSeries(PrimeField field, int q, int last)
    {
        gaps = new int[last + 1];
        chirps = new int[last + 1];
        factorials = new int[last + 1];
        chirps[0] = factorials[0] = 1;
        for (int k = 1, power = 1; k <= last; k++)
        {
            chirps[k] = field.Multiply(chirps[k - 1], power);
            power = field.Multiply(power, q);
            gaps[k] = field.Subtract(1, power);
            factorials[k] = field.Multiply(factorials[k - 1], gaps[k]);
        }
    }

    /// <summary>1 − q^k.</summary>
    public int Gap(int k) => gaps[k];

    /// <summary>q^(k(k−1)/2), for negative k too.</summary>
    public int Chirp(int k) => chirps[k < 0 ? 1 - k : k];

    /// <summary>(1 − q)(1 − q²)…(1 − q^k), which is not zero while k is below the order of q.</summary>
    public int Factorial(int k) => factorials[k];
}
