using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Finds the column that holds the nodes' ids.</summary>
internal static class IdColumn
{
    private static readonly string[] NodeIdNames = ["nodeid", "moteid", "stationid", "sensorid", "deviceid"];
    private static readonly string[] Names =
    [
        .. "id nodeid node moteid mote stationid sensorid deviceid".Split(' '),
        .. "channel numero number code station sensor mic".Split(' '),
    ];
    private static readonly string[] LabelNames = ["name", "nom", "label"];

    /// <summary>The index of the id column, or -1 if the table has only coordinates.</summary>
    public static int Find(TableFile table, TableRow header, PositionColumns columns, PositionOptions options)
    {
        var (x, y) = CoordinateHeadings.Lengths(header) ?? (-1, -1);
        var free = header
            .Columns.Except([columns.X, columns.Y, columns.Z, x, y, CoordinateHeadings.Height(header)])
            .ToList();
        if (Headings.Find(header, Names) is var id && free.Contains(id))
        {
            NoteRowKey(table, id, Headings.Find(header, NodeIdNames), options);
            return id;
        }

        var label = Headings.Find(header, LabelNames);
        List<int> likely =
        [
            .. free.Where(column => CoordinateHeadings.Words(header[column]).Any(word => word is "id" or "code")),
            .. free.Where(column => column == label),
        ];
        bool TellsApart(int column) =>
            table
                .Sample.GroupBy(row => row[column])
                .All(rows => rows.DistinctBy(row => (row[columns.X], row[columns.Y])).Count() == 1);
        // A column with no heading is usually the row index that data frames write, so it is the last choice.
        id = free.OrderBy(column => header[column].Length == 0)
            .ThenBy(column => !(column == 0 && TellsApart(0)))
            .ThenBy(column => AreaColumn.NamesAreas(header[column]) && !TellsApart(column))
            .ThenBy(column => !likely.Contains(column))
            .ThenBy(column => column != 0 && column != label)
            .FirstOrDefault(-1);
        if (id >= 0 && !likely.Contains(id))
        {
            table.Notice(
                header.Line,
                $"No column is headed id, so column {id + 1}, {Wording.Quote(header[id])}, was read as the ids. "
                    + $"To confirm it, write {(options with { Id = table.KeyOf(id) }).Line}."
            );
        }
        return id;
    }

    /// <summary>
    /// Advice for an id that matches no node but does appear in the table's first rows, such as to take the ids from
    /// another column. Null if it does not appear there.
    /// </summary>
    public static string? Remedy(TableFile table, int id, PositionOptions options, string name) =>
        table.Sample.Select(row => Array.IndexOf(row.Cells, name)).FirstOrDefault(column => column >= 0, -1) switch
        {
            < 0 => null,
            var column when column == id => "Its row has no position; give it one.",
            var column => $"It is in the column {table.NameOf(column)}. To take the ids from there, write "
                + $"{(options with { Id = table.KeyOf(column) }).Line}.",
        };

    private static void NoteRowKey(TableFile table, int id, int other, PositionOptions options)
    {
        var rows = table.Sample;
        if (
            other >= 0
            && rows.Any(row => row[id] != row[other])
            && rows is [var first, _, ..]
            && int.TryParse(first[id], out var start)
            && rows.Index().All(row => row.Item[id] == $"{start + row.Index}")
        )
        {
            table.Notice(
                table.Header!.Line,
                $"The column {table.NameOf(id)} was read as the ids, but may only count the rows. "
                    + $"For {table.NameOf(other)}, write "
                    + $"{(options with { Id = table.KeyOf(other) }).Line}."
            );
        }
    }
}
