using Earshot.Inputs.Text;

namespace Earshot.Inputs.Plausibility;

/// <summary>
/// Warns when nodes seldom have readings at the same times, for example because their clocks differ. Most sums would
/// then hold only a few nodes.
/// </summary>
internal static class Alignment
{
    /// <param name="series">Each node's reading at each time, with NaN for none.</param>
    public static void Check(IReadOnlyList<KeyValuePair<string, double[]>> series, bool inIntervals, SourceLines source)
    {
        var reporting = series.Where(node => node.Value.Any(double.IsFinite)).ToList();
        if (reporting.Count < 2)
            return;
        var present = new int[reporting[0].Value.Length];
        foreach (var (_, readings) in reporting)
        {
            for (var time = 0; time < present.Length; time++)
                present[time] += double.IsNaN(readings[time]) ? 0 : 1;
        }

        bool IsOutOfStep(double[] readings) =>
            present
                .Where((_, time) => !double.IsNaN(readings[time]))
                .Sum(nodes => nodes * 2 <= reporting.Count ? 1 : -1) > 1;
        if (
            reporting.Where(node => IsOutOfStep(node.Value)).Select(node => Wording.Quote(node.Key)).ToList()
            is [_, ..] ids
        )
        {
            source.Notice(
                null,
                $"Most readings of {Wording.List(ids, 3)} fall at times when half of the nodes or more have none, "
                    + "so those sums hold few nodes. If the clocks differ, "
                    + (
                        inIntervals
                            ? "make sensors.table.every longer."
                            : "set sensors.table.every to an interval such as 60s."
                    )
            );
        }
    }
}
