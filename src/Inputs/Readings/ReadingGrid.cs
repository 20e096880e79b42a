using System.Globalization;
using System.Runtime.InteropServices;
using Earshot.Emulation;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>Turns each node's list of readings into an array with one value for each time of the schedule.</summary>
/// <param name="conflict">
/// Builds the error for two different readings of one node and time, when there is no rule to combine them.
/// </param>
internal sealed class ReadingGrid(
    Schedule schedule,
    Func<IReadOnlyList<double>, double>? combine,
    Func<string, Reading, Reading, InputException> conflict
)
{
    private readonly List<double> values = [];
    private (int Origin, int Count) repeats;
    private int mostMerged;

    /// <summary>A reading per time, with NaN for none.</summary>
    public double[] LayOut(NodeLog node)
    {
        var series = new double[schedule.Times.Length];
        Array.Fill(series, double.NaN);
        var readings = node.Readings;
        // The sort must be stable: readings of one time keep the files' order, even within one line.
        if (readings.Zip(readings.Skip(1)).Any(pair => RankOf(pair.First) > RankOf(pair.Second)))
            readings.OrderBy(RankOf).ToArray().CopyTo(CollectionsMarshal.AsSpan(readings));
        for (int start = 0, end; start < readings.Count; start = end)
        {
            var row = schedule.RowOf[readings[start].Time];
            for (end = start + 1; end < readings.Count && schedule.RowOf[readings[end].Time] == row;)
                end++;
            // A node outside the layout is never summed, so its duplicate readings are not an error.
            series[row] = end == start + 1 || !node.InLayout ? readings[start].Value : Merge(node, start, end);
        }
        return series;
    }

    /// <param name="meanIsAssumed">Whether readings are averaged although the user did not ask for that.</param>
    public void Report(SourceLines source, bool meanIsAssumed)
    {
        if (meanIsAssumed && mostMerged > 0)
        {
            source.Notice(
                null,
                $"Up to {mostMerged:N0} readings of a node fall in one interval of sensors.table.every. They were "
                    + "averaged, because combine: mean was assumed. Set sensors.table.combine to sum for amounts such "
                    + "as kWh or rainfall, to last for a meter's running total, or to mean to confirm."
            );
        }
        if (repeats.Count == 0)
            return;
        var outcome = combine is null ? "so the reading counts once" : "and sensors.table.combine took both";
        var others = Wording.MoreLikeIt(repeats.Count);
        source.Notice(
            repeats.Origin,
            $"This repeats an earlier row's node and time without contradicting it, {outcome}{others}."
        );
    }

    private int RankOf(Reading reading) => schedule.RankOf[reading.Time];

    private double Merge(NodeLog node, int start, int end)
    {
        var readings = node.Readings;
        mostMerged = Math.Max(mostMerged, end - start);
        values.Clear();
        values.Add(readings[start].Value);
        for (var i = start + 1; i < end; i++)
        {
            var (earlier, later) = (readings[i - 1], readings[i]);
            values.Add(later.Value);
            if (later.Value == earlier.Value && RankOf(later) == RankOf(earlier))
            {
                repeats = (
                    repeats.Count == 0 ? later.Origin : Math.Min(repeats.Origin, later.Origin),
                    repeats.Count + 1
                );
            }
            else if (combine is null)
            {
                throw conflict(node.Id, earlier, later);
            }
        }
        // Rounding to 15 digits removes binary rounding error, so that 0.1 + 0.2 gives 0.3.
        return combine is null
            ? values[0]
            : double.Parse(combine(values).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
