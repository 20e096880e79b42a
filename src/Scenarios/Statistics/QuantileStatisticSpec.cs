namespace Earshot.Emulation.Scenarios;

/// <summary>The middle of the bin that holds the quantile.</summary>
public sealed record QuantileStatisticSpec : BinnedStatisticSpec
{
    /// <summary>The quantile is the lowest reading that at least this share of the readings do not exceed.</summary>
    [Between(0, 1)]
    public required double Q { get; init; }

    internal override double[] Finish(ColumnTotals totals)
    {
        // In binary, 0.07 times 100 is just above 7, which would give the eighth reading.
        var rank = Math.Max(1, (long)Math.Ceiling((decimal)Q * totals.Count));
        var (bins, bin) = (Bins(totals), 0);
        for (var reached = bins[0]; reached < rank && bin < Edges.Count; reached += bins[bin])
            bin++;
        var (from, to) = EndsOf(bin, totals.Min * totals.Resolution, totals.Max * totals.Resolution);

        // Ends of opposite signs can nearly cancel, which in binary would leave noise in the last digits.
        var fitsDecimal = Math.Abs(from) + Math.Abs(to) is > 1e-12 and < 1e20;
        return [fitsDecimal ? (double)(((decimal)from + (decimal)to) / 2) : (from / 2) + (to / 2)];
    }

    internal override double LargestError(double lowest, double highest) =>
        Enumerable
            .Range(0, Edges.Count + 1)
            .Select(bin => EndsOf(bin, lowest, highest))
            .Max(bin => (bin.To / 2) - (bin.From / 2));

    /// <summary>No bin goes beyond the lowest and the highest possible reading.</summary>
    private (double From, double To) EndsOf(int bin, double lowest, double highest) =>
        (
            bin == 0 ? lowest : Math.Clamp(Edges[bin - 1], lowest, highest),
            bin == Edges.Count ? highest : Math.Clamp(Edges[bin], lowest, highest)
        );
}
