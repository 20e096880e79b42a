using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;

namespace Earshot.Emulation.Checking;

/// <summary>Combines the rows of a town's groups into one row per time.</summary>
internal static class TownRows
{
    public static List<Row> Combine(TaskResult[] groups, Statistic statistic) =>
        [
            .. Enumerable
                .Range(0, groups.Min(group => group.Rows.Count))
                .Select(at => Combine([.. groups.Select(group => group.Rows[at])], statistic)),
        ];

    private static Row Combine(Row[] rows, Statistic statistic)
    {
        var count = rows.Sum(row => row.Contributors);
        double? value = count == 0 ? null : TableScale.Tidy(statistic.ValueOf(rows.Sum(row => row.Value ?? 0), count));
        return new Row(rows[0].Time, value, count, count == 0 ? rows[0].Status : FrameStatus.Decoded, value);
    }
}
