using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>A table of links with a row for each sender and a column for each receiver.</summary>
/// <param name="Header">The row of ids, with a first cell above those of the rows if they have any.</param>
/// <param name="RowsNamed">Whether each row starts with its node's id.</param>
internal sealed record LinkMatrix(TableRow? Header, bool RowsNamed)
{
    private const int MostTitleRows = 10;

    /// <summary>Recognises a table as a matrix of links, or returns null if it is not one.</summary>
    public static LinkMatrix? Find(TableFile table)
    {
        var rows = table.Sample.ToList();
        foreach (var (index, top) in rows.Take(MostTitleRows).Index())
        {
            var below = rows[(index + 1)..];
            if (top.Width < 2 || below.Count < 2)
            {
                continue;
            }
            // R leaves out the top left cell, and a table split at blanks cannot have an empty one. The header is then
            // one cell short, so an empty cell is put in front.
            var header = below.Exists(row => row.Width > top.Width) ? new TableRow(top.Line, ["", .. top.Cells]) : top;
            var ids = header.Cells[1..header.Width].ToHashSet();
            if (
                !Numeral.IsNumber(header[0])
                && ids.Count == header.Width - 1
                && below.DistinctBy(row => row[0]).Count() == below.Count
                && 2 * below.Count(row => ids.Contains(row[0], StringComparer.OrdinalIgnoreCase)) > below.Count
                && !IsList(header, below)
            )
            {
                return new(header, RowsNamed: true);
            }
            if (IsSquare(table, below, top.Width) && !top.Cells.All(IsShare))
            {
                return new(top, RowsNamed: false);
            }
        }
        return IsSquare(table, rows, table.Width) ? new(null, RowsNamed: false) : null;
    }

    /// <param name="order">
    /// The layout's node ids in order, for a matrix that has no ids of its own. Null if they are not known.
    /// </param>
    /// <param name="transposed">Whether the rows are the receivers.</param>
    public LinkTable Read(TableFile table, IReadOnlyList<string>? order, bool transposed)
    {
        if (Header is not null)
        {
            table.UseHeader(Header);
        }
        var columns = Enumerable.Range(0, table.Width).Skip(RowsNamed ? 1 : 0).ToList();
        var ids = RowsNamed ? SpeltAsRows(table) : Header?.Cells ?? Unnamed(table, order);
        Headings.RefuseRepeats(table, columns);
        table.Assign(transposed ? "receiver" : "sender", RowsNamed ? 0 : -1);
        table.Assign(transposed ? "delivery from this node" : "delivery to this node", columns);

        var (links, count) = (new LinkList(table, columns, series: false), 0);
        var inPercent = RowsNamed && ids[0].Contains('%');
        foreach (var row in table.Data(lastNeeded: columns[^1]))
        {
            var id = RowsNamed ? row[0] : ids.ElementAtOrDefault(count++);
            if (string.IsNullOrEmpty(id))
            {
                throw table.Error(row.Line, "This row of the matrix belongs to no node.", "Start each row with an id.");
            }
            links.Node(id, row.Line);
            foreach (var column in columns.Where(column => ids[column] != id && !IsBlank(row[column])))
            {
                if (ids[column].Length == 0)
                {
                    throw table.Error(row.Line, $"Column {column + 1} belongs to no node.", "Head it with an id.");
                }
                var (sender, receiver) = transposed ? (ids[column], id) : (id, ids[column]);
                links.Add(sender, receiver, row[column], inPercent, row.Line);
            }
        }
        return links.Finish();
    }

    // The header's ids, respelt to match the rows' ids where only the letter case differs. If two nodes' ids differ
    // only in case, both keep their spelling.
    private string[] SpeltAsRows(TableFile table)
    {
        var rows = table.Sample.ToLookup(row => row[0], row => row[0], StringComparer.OrdinalIgnoreCase);
        return
        [
            .. Header!.Cells.Select(id => rows[id].ToList() is [var only] && !Header.Cells.Contains(only) ? only : id),
        ];
    }

    // A list of links has three columns, and so does a matrix of two nodes with their ids. It is a list if its first
    // row ends in a fraction, or its second column holds mostly ids and not probabilities.
    private static bool IsList(TableRow header, List<TableRow> below) =>
        header.Width == 3
        && !header[0].Contains('%')
        && (
            (header[0].Length > 0 && Numeral.IsNumber(header[2]) && !Numeral.IsInteger(header[2]))
            || 2 * below.Count(row => !IsShare(row[1])) >= below.Count
        );

    private static bool IsBlank(string cell) => Numeral.IsMissing(cell) || cell is "-" or "–" or "—";

    private static bool IsShare(string cell) =>
        IsBlank(cell) || cell.EndsWith('%') || Numeral.ToDouble(cell.Replace(',', '.')) is >= 0 and <= 1;

    // Whether the rows form a square of probabilities. Three columns that start with two whole numbers are taken for a
    // list of links instead.
    private static bool IsSquare(TableFile table, List<TableRow> rows, int width) =>
        width > 1
        && rows.TrueForAll(row => row.Width <= width && row.Cells.All(IsShare))
        && (rows.Count == width || (rows.Count < width && table.RowAt(rows[^1].Line + 1) is not null))
        && !(width == 3 && rows.TrueForAll(row => Numeral.IsInteger(row[0]) && Numeral.IsInteger(row[1])));

    private static string[] Unnamed(TableFile table, IReadOnlyList<string>? order)
    {
        if (order is not null && order.Count != table.Width)
        {
            throw table.Error(
                null,
                $"The matrix names no nodes, and has "
                    + $"{table.Width:N0} columns for {Wording.Count(order.Count, "node")}.",
                "Put the ids in its first row and its first column."
            );
        }
        table.Notice(
            null,
            "The matrix names no nodes, so its rows and columns were read as "
                + (order is null ? "n0, n1 and so on." : "the layout's nodes, in their order.")
        );
        return [.. order ?? Enumerable.Range(0, table.Width).Select(node => $"n{node}")];
    }
}
