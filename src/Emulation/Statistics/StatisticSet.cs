using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>One of a task's statistics, and the positions of its totals among those of a row.</summary>
/// <param name="Count">The position of the count of its column's readings.</param>
/// <param name="Summands">The position of each of its summands.</param>
internal sealed record PlacedStatistic(StatisticSpec Spec, Scale Scale, int Count, int[] Summands)
{
    public ColumnTotals In(ReadOnlySpan<Int128> row)
    {
        var totals = new Int128[Summands.Length];
        for (var i = 0; i < totals.Length; i++)
            totals[i] = row[Summands[i]];
        return new ColumnTotals((long)row[Count], totals, Scale.Resolution, Scale.Min, Scale.Max);
    }
}

/// <summary>
/// The statistics of one of a scenario's tasks, and the tallies that carry them. Its groups share it.
/// </summary>
internal sealed record StatisticSet(PlacedStatistic[] Statistics, Tallies Tallies)
{
    private readonly int[] widths = Array.ConvertAll(Statistics, statistic => statistic.Spec.Headings.Count());

    public string[] Headings { get; } = [.. Statistics.SelectMany(statistic => statistic.Spec.Headings)];

    /// <summary>One row's totals among those of a frame.</summary>
    public ReadOnlyMemory<Int128> RowOf(Int128[] frame, int row) =>
        frame.AsMemory(row * Tallies.All.Length, Tallies.All.Length);

    /// <summary>A cell for each heading. It is null if there are no totals, or its column has no reading.</summary>
    public double?[] Finish(ReadOnlySpan<Int128> row)
    {
        var (cells, at) = (new double?[Headings.Length], 0);
        foreach (var (statistic, width) in Statistics.Zip(widths))
        {
            if (!row.IsEmpty && statistic.In(row) is { Count: > 0 } totals)
            {
                foreach (var (i, cell) in statistic.Spec.Finish(totals).Index())
                    cells[at + i] = Decimals.Tidy(cell);
            }

            at += width;
        }

        return cells;
    }
}
