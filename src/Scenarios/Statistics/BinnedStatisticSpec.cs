using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>A statistic that is made from the number of readings in each of some bins.</summary>
public abstract record BinnedStatisticSpec : StatisticSpec
{
    private const int MostEdges = 255;

    private protected BinnedStatisticSpec() { }

    /// <summary>The borders between the bins, ascending. A reading on an edge is in the bin above it.</summary>
    public required IReadOnlyList<double> Edges { get; init; }

    // Nodes count against each edge rather than into each bin. The totals say the same, and statistics with different
    // bins can then share every edge that they have in common.
    internal override IEnumerable<Summand> Summands => Edges.Select(Summand.OneIfAtLeast);

    internal override string Shows => $"how many readings are in each of {Edges.Count + 1} bins";

    internal override IEnumerable<Disclosure> Disclosures =>
        [
            new("one_alone", "a bin holds exactly one reading", totals => Bins(totals).Contains(1)),
            new("all_alike", "all are in one bin", totals => Bins(totals).Contains(totals.Count)),
        ];

    internal override (string Key, string Cause, string Remedy)? Flaw
    {
        get
        {
            if (Edges.Count is 0 or > MostEdges)
                return ("edges", $"has {Wording.Count(Edges.Count, "edge")}", $"Give from 1 to {MostEdges}.");
            for (var i = 1; i < Edges.Count; i++)
            {
                if (Edges[i] <= Edges[i - 1])
                {
                    return (
                        $"edges.{i}",
                        FormattableString.Invariant($"has the edge {Edges[i]} after {Edges[i - 1]}"),
                        "List the edges in ascending order, each once."
                    );
                }
            }

            return null;
        }
    }

    /// <summary>How many readings are in each bin, from the lowest to the highest.</summary>
    private protected static long[] Bins(ColumnTotals totals)
    {
        var (bins, rest) = (new long[totals.Totals.Length + 1], totals.Count);
        for (var i = 0; i < totals.Totals.Length; i++)
            (bins[i], rest) = (rest - (long)totals.Totals[i], (long)totals.Totals[i]);
        bins[^1] = rest;
        return bins;
    }
}
