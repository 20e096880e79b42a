using Earshot.Emulation.Results;
using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Combines the rows of a town's groups into one row per time. It adds the groups' totals as whole numbers, and only
/// then works out a mean or a statistic, so the town's figures are as exact as a single group's.
/// </summary>
internal static class TownRows
{
    // A row takes the first of these that any group has. A wrong sum spoils the whole row, whereas a group with no sum
    // only lowers its number of contributors.
    private static readonly FrameStatus[] Precedence =
    [
        FrameStatus.Miscorrected,
        FrameStatus.Overflowed,
        FrameStatus.Decoded,
        FrameStatus.Undecodable,
        FrameStatus.Lost,
        FrameStatus.Withheld,
    ];

    public static List<Row> Combine(TaskResult[] groups, Statistic statistic)
    {
        var (format, set) = ((FixedPointFormat)statistic.Format, groups[0].Totals!.Statistics);
        var sums = new RowSum[groups.Min(group => group.Rows.Count)];
        for (var at = 0; at < sums.Length; at++)
            sums[at] = new RowSum(format.Step, set);
        foreach (var group in groups)
        {
            for (var at = 0; at < sums.Length; at++)
                sums[at].Add(group.Totals!.Frames[at / format.Rows], at % format.Rows, group.Rows[at].Status);
        }

        return [.. sums.Select((sum, at) => sum.ToRow(groups[0].Rows[at].Time, statistic))];
    }

    private sealed class RowSum(double step, StatisticSet? set)
    {
        private readonly Int128[] tallies = new Int128[set?.Tallies.All.Length ?? 0];
        private (Int128 Steps, long Count) value;
        private (Int128 Steps, long Count) truth;
        private (Int128 Steps, long Count) missed;
        private int status = Precedence.Length - 1;

        public void Add(FrameTotals frame, int row, FrameStatus rowStatus)
        {
            // A wrong sum can have no count, which makes its row look withheld, and still have wrong statistics.
            var wrong = frame.Status is FrameStatus.Miscorrected or FrameStatus.Overflowed;
            status = Math.Min(status, Array.IndexOf(Precedence, wrong ? frame.Status : rowStatus));
            if (frame.Sum is not { } sum)
            {
                Add(ref missed, frame.Truth, row);
                return;
            }

            Add(ref value, sum, row);
            Add(ref truth, frame.Truth, row);
            var own = set is null ? [] : set.RowOf(sum.Tallies, row).Span;
            for (var i = 0; i < own.Length; i++)
                tallies[i] += own[i];
        }

        /// <summary>
        /// If no group has a value, the truth is what their values would have been, as in a lost frame.
        /// </summary>
        public Row ToRow(string time, Statistic statistic)
        {
            return new Row(
                time,
                ValueOf(value),
                int.CreateSaturating(value.Count),
                Precedence[status],
                ValueOf(value.Count > 0 || truth.Count > 0 ? truth : missed)
            )
            {
                Cells = set is null ? null : new RowStatistics(set, tallies),
            };

            double? ValueOf((Int128 Steps, long Count) total) =>
                total.Count == 0
                    ? null
                    : Decimals.Tidy(statistic.ValueOf((double)total.Steps * step, int.CreateSaturating(total.Count)));
        }

        // A group's total has at most 15 digits, so rounding gives back its whole number of steps exactly.
        private void Add(ref (Int128 Steps, long Count) total, FrameValues? values, int row)
        {
            if (values?.Counts[row] > 0)
                total = (total.Steps + (Int128)Math.Round(values.Totals[row] / step), total.Count + values.Counts[row]);
        }
    }
}
