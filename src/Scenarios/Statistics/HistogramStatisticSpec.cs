namespace Earshot.Emulation.Scenarios;

/// <summary>
/// How many readings are in each bin, in the columns NAME_0 (below the first edge), NAME_1 and so on.
/// </summary>
public sealed record HistogramStatisticSpec : BinnedStatisticSpec
{
    internal override IEnumerable<string> Headings =>
        Enumerable.Range(0, Edges.Count + 1).Select(bin => $"{Name}_{bin}");

    internal override double[] Finish(ColumnTotals totals) => Array.ConvertAll(Bins(totals), count => (double)count);
}
