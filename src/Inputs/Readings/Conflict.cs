using System.Globalization;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>
/// Words the error for a node that has two different readings at the same time: the likely reason, and the scenario key
/// that resolves it.
/// </summary>
internal static class Conflict
{
    private const string Merge = "set sensors.table.combine to mean, sum, first or last";

    public static string Cause(string node, string time, double later, double earlier, string earlierLine) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"Node {Wording.Quote(node)} reads {later} at {Wording.Quote(time)}, but {earlier} on {earlierLine}."
        );

    /// <param name="earlier">The row of the earlier reading, or null if it is in another file.</param>
    public static string Remedy(
        TableFile table,
        ReadingColumns columns,
        string time,
        TableRow? earlier,
        TableRow? later
    )
    {
        if (earlier is null || later is null)
            return $"The files overlap. Remove one of the two rows, or {Merge}.";
        var differing = earlier.Columns.Except(columns.Used).Where(column => earlier[column] != later[column]).ToList();
        if (
            differing.FindIndex(column => Moment.IsTime(earlier[column])) is >= 0 and var other
            && !Moment.IsDate(earlier[differing[other]])
        )
        {
            return $"They differ in column {table.NameOf(differing[other])}. "
                + $"Name every column of the time in sensors.table.time, or {Merge}.";
        }

        // Look for a column that tells kinds of reading apart, such as temperature and humidity. It has few distinct
        // values, and they are names or whole numbers.
        var sample = table.Sample;
        int CountDistinct(int column) =>
            sample.DistinctBy(row => row[column], StringComparer.OrdinalIgnoreCase).Count();
        var kinds = differing
            .Where(column => !Numeral.IsNumber(earlier[column]) || Numeral.IsInteger(earlier[column]))
            .Where(column => earlier[column] != "" && CountDistinct(column) * 2 <= Math.Max(4, sample.Count))
            .OrderBy(column => Numeral.IsNumber(earlier[column]));
        foreach (var column in kinds.Take(1))
        {
            var key = table.KeyOf(column);
            return $"They differ in column {table.NameOf(column)}. To keep one kind of row, set sensors.table.where: "
                + $"{{{Wording.Yaml(key)}: {Wording.Yaml(earlier[column])}}}. If both measure the same thing, {Merge}.";
        }

        if (ClockChecks.MayComeTwice(time))
        {
            return "This hour probably comes twice because daylight saving ends. "
                + $"Write the times with their offsets, or {Merge}.";
        }
        var lack = Moment.IsClock(time) ? "The times have no date, so they come again after midnight. " : "";
        return $"{lack}Name every column of the time in sensors.table.time, "
            + $"keep some rows with sensors.table.where, or {Merge}.";
    }
}
