namespace Earshot.Adversary.Decoding;

/// <summary>
/// What an attacker assumes about a message before decoding it. Each symbol is either known, "small" (close to an
/// expected centre) or uniformly random.
/// </summary>
internal sealed class MessagePrior(int length)
{
    public int[] Centre { get; } = new int[length];

    /// <summary>The standard deviation of each symbol: 0 if it is known, and infinite if it is uniform.</summary>
    public double[] Spreads { get; } = new double[length];

    /// <summary>
    /// For each symbol, the index of a small symbol that it is expected to track, or -1. The spread then applies to the
    /// difference between the two.
    /// </summary>
    public int[] Follows { get; } = [.. Enumerable.Repeat(-1, length)];

    public int[] Small => Where(spread => spread > 0 && double.IsFinite(spread));

    public int[] Uniform => Where(double.IsInfinity);

    public void Set(int symbol, int centre, double spread, int follows = -1) =>
        (Centre[symbol], Spreads[symbol], Follows[symbol]) = (centre, spread, follows);

    private int[] Where(Func<double, bool> test) => [.. Enumerable.Range(0, length).Where(i => test(Spreads[i]))];
}
