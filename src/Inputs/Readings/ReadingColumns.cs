using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>The roles of the columns in one file of readings.</summary>
/// <param name="Node">The column of ids, or -1 if each column of values is one node's.</param>
/// <param name="Values">
/// The columns of readings, each with its node's id. The id is null if each row names its own node.
/// </param>
/// <param name="Units">The row below the header that gives the units, if there is one.</param>
internal sealed record ReadingColumns(
    int Node,
    IReadOnlyList<(int Column, string? Id)> Values,
    int[] Time,
    TableRow? Units
)
{
    /// <summary>
    /// Whether the table is wide, with a column for each node and a row for each time. Otherwise it is long, with one
    /// reading in each row.
    /// </summary>
    public bool IsWide { get; init; }

    /// <summary>The column that each of <see cref="ReadingOptions.OtherValues"/> names.</summary>
    public int[] OtherValues { get; init; } = [];

    public IEnumerable<int> Used => Values.Select(value => value.Column).Concat(Time).Append(Node);

    /// <param name="owner">
    /// The node that all of the file's readings belong to, or null if the file has several nodes.
    /// </param>
    public static ReadingColumns Find(TableFile table, ReadingOptions options, NodeIds ids, string? owner)
    {
        var columns =
            owner is null && options.Node is null
                ? WideColumns.Find(table, options, ids)
                : Long(table, options, ids, owner);
        table.Assign("node", columns.Node);
        table.Assign("time", columns.Time);
        table.Assign("value", columns.Values.Select(value => value.Column));
        return columns;
    }

    /// <summary>
    /// Skips the rows of units and similar text that loggers put below the header, and returns the first of them, or
    /// null.
    /// </summary>
    public static TableRow? SkipUnits(TableFile table, NodeIds ids) =>
        table
            .SkipSubheadings(row =>
                !row.IsGarbled
                && !row.Cells.Any(cell => Numeral.IsNumber(cell) || Moment.IsTime(cell) || ids.Contains(cell))
                && row.Cells.Skip(1).Any(cell => !Numeral.IsMissing(cell))
            )
            .FirstOrDefault();

    public static int[]? NamedTime(TableFile table, ReadingOptions options) =>
        options.Time.Count == 0 ? null : [.. options.Time.Select(key => Headings.Resolve(table, key))];

    private static ReadingColumns Long(TableFile table, ReadingOptions options, NodeIds ids, string? owner)
    {
        FindHeader(table, options, ids);
        var units = SkipUnits(table, ids);
        int Named(string? key) => key is null ? -1 : Headings.Resolve(table, key);
        var (node, value) = (Named(options.Node), Named(options.Value));
        int[] free = [.. Enumerable.Range(0, table.Width).Except([node, value, .. options.Where.Keys.Select(Named)])];
        int[] others = [.. options.OtherValues.Select(Named)];
        int[] unclaimed = [.. free.Except(others)];
        var time = NamedTime(table, options) ?? TimeColumns.Find(table, unclaimed, node);
        if (time is [] && value >= 0)
            time = TimeColumns.FindCounter(table, unclaimed, node);
        if (value < 0)
            value = OnlyNumbers(table, free.Except(time));
        int[] used = [node, value, .. time];
        if (used.Distinct().Count() < used.Length)
        {
            throw table.Error(
                table.Header?.Line,
                "Two of node, time and value name the same column.",
                "Give each its own column."
            );
        }
        return new(node, [(value, owner)], time, units) { OtherValues = others };
    }

    private static void FindHeader(TableFile table, ReadingOptions options, NodeIds ids)
    {
        string?[] keys = [options.Node, options.Value, .. options.Time, .. options.Where.Keys];
        var names = keys.OfType<string>().Where(key => !Headings.IsColumnNumber(key)).ToList();
        if (names.Count == 0)
        {
            var node = options.Node is null ? -1 : Headings.Resolve(table, options.Node);
            var value = options.Value is null ? -1 : Headings.Resolve(table, options.Value);
            table.FindData(
                row =>
                    ids.Contains(row[node])
                    || Numeral.IsNumber(row[node])
                    || (value < 0 ? row.Cells.Any(Numeral.IsNumber) : Numeral.IsNumber(row[value])),
                node < 0 ? "a reading" : "a node and its reading"
            );
        }
        else if (!table.FindHeader(row => names.TrueForAll(name => Headings.Matches(row, name).Count > 0)))
        {
            // No row has all of the scenario's column names. Take the first row with any of them as the header, and
            // report the name that it lacks.
            table.FindHeader(row => names.Exists(name => Headings.Matches(row, name).Count > 0));
            var header = table.Header ?? table.FirstFullRow;
            throw Headings.NoSuchColumn(
                table,
                names.Find(name => Headings.Matches(header, name).Count == 0) ?? names[0]
            );
        }
    }

    private static int OnlyNumbers(TableFile table, IEnumerable<int> free)
    {
        var sample = table.Sample;
        var numeric = free.Where(column => sample.Any(row => Numeral.IsNumber(row[column]))).ToList();
        return numeric is [var only]
            ? only
            : throw table.Error(
                table.Header?.Line,
                numeric is []
                    ? "No column holds readings."
                    : $"The readings could be in column {Wording.List(numeric.Select(table.NameOf))}.",
                "Name the column in sensors.table.value."
            );
    }
}
