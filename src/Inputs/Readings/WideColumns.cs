using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Plausibility;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>Finds the roles of the columns in a table that has one for each node.</summary>
internal static class WideColumns
{
    private const string HeadThem =
        "Head each node's column with its id or, for a row per reading, set sensors.table.node and value.";

    public static ReadingColumns Find(TableFile table, ReadingOptions options, NodeIds ids)
    {
        if (!table.FindHeader(row => IsHeader(table, row, ids)))
            return InLayoutOrder(table, options, ids);
        var (header, units) = (table.Header!, ReadingColumns.SkipUnits(table, ids));
        int[] free = [.. header.Columns.Except(options.Where.Keys.Select(key => Headings.Resolve(table, key)))];
        int[] unclaimed = [.. free.Where(column => ids.NamedBy(header[column]) is null)];
        var time = ReadingColumns.NamedTime(table, options) ?? TimeAmong(table, unclaimed);
        List<(int Column, string? Id)> values =
        [
            .. free.Except(time)
                .Where(column => header[column].Length > 0)
                .Select(column => (column, ids.NamedBy(header[column]) ?? header[column])),
        ];
        if (
            values
                .GroupBy(value => value.Id!, value => value.Column + 1)
                .FirstOrDefault(columns => columns.Count() > 1) is
            { } twice
        )
        {
            throw table.Error(
                header.Line,
                $"Columns {twice.First()} and {twice.Last()} are both called {Wording.Quote(twice.Key)}.",
                "Rename or remove one."
            );
        }
        return new(-1, values, time, units) { IsWide = true };
    }

    private static bool IsHeader(TableFile table, TableRow row, NodeIds ids)
    {
        var named = row.Cells.Count(cell => ids.NamedBy(cell) is not null);
        if (named == 0 || row.Cells.Any(cell => !ids.Contains(cell) && (Moment.IsTime(cell) || IsFraction(cell))))
            return false;
        if (row.Line == table.FirstFullRow.Line || row.IsComment)
            return true;
        // An id in a row does not prove that it is the header: a long table has an id in every row, and an integer
        // reading can equal a numeric id. So any other row must consist mostly of ids.
        return named * 2 >= row.Width
            && (row.Width >= table.Width - 1 || (named > 1 && named >= row.Width - 1))
            && !Numeral.IsNumber(row[0])
            && (named == row.Width || !ids.Contains(row[0]));
    }

    private static bool IsFraction(string cell) => Numeral.IsNumber(cell) && !Numeral.IsInteger(cell);

    private static int[] TimeAmong(TableFile table, int[] unclaimed)
    {
        var header = table.Header!;
        if (
            unclaimed is [var number, ..]
            && Numeral.IsNumber(header[number])
            && !table.Sample.Any(row => Moment.IsTime(row[number]))
        )
        {
            if (
                TimeColumns.Find(table, unclaimed.Where(column => !Numeral.IsNumber(header[column])), node: -1)
                is [_, ..] elsewhere
            )
            {
                return elsewhere;
            }
            throw table.Error(
                header.Line,
                $"This could be a header or a row of readings, since {Wording.Quote(header[number])} names no node.",
                "Add a column headed time, and head the others with ids."
            );
        }
        if (TimeColumns.Find(table, unclaimed, node: -1) is [_, ..] found)
            return found;
        if (unclaimed is [var first, ..] && header[first].Length > 0)
        {
            table.Notice(
                header.Line,
                $"The column {Wording.Quote(header[first])} names no node, so it was read as the times. "
                    + "To choose another, set sensors.table.time."
            );
        }
        return [.. unclaimed.Take(1)];
    }

    private static ReadingColumns InLayoutOrder(TableFile table, ReadingOptions options, NodeIds ids)
    {
        bool IsData(TableRow row) =>
            row.Width * 2 > table.Width
            && row.Cells.All(cell =>
                Numeral.IsNumber(cell)
                || Numeral.IsMissing(cell)
                || Moment.IsTime(cell)
                || options.Missing.Contains(cell)
            );
        var first = table.FirstFullRow;
        if (!IsData(first))
        {
            var example = Wording.Quote(ids.Listed.Count > 0 ? ids.Listed[0] : "");
            var cause =
                $"No header names a node of the network, such as {example}. "
                + $"{IdMismatch.Explain(first.Cells, ids.Listed)}";
            throw table.Error(first.Line, cause.TrimEnd(), HeadThem);
        }

        table.FindData(IsData, "readings");
        var all = Enumerable
            .Range(0, table.Width)
            .Except(options.Where.Keys.Select(key => Headings.Resolve(table, key)))
            .ToList();
        var time = ReadingColumns.NamedTime(table, options) ?? TimeColumns.Find(table, all, node: -1);
        if (time is [] && all.Count == ids.Listed.Count + 1)
            time = TimeColumns.FindCounter(table, all.Take(1), node: -1);
        int[] values = [.. all.Except(time)];
        if (values.Length != ids.Listed.Count)
        {
            var mismatch = IdMismatch.Explain(first.Cells, ids.Listed);
            throw table.Error(
                first.Line,
                $"No header names a node, and the table has {Wording.Count(values.Length, "column")} of numbers "
                    + $"for {Wording.Count(ids.Listed.Count, "node")}. {mismatch}".TrimEnd(),
                $"{HeadThem} A column of times can be named by its number in sensors.table.time."
            );
        }

        table.Notice(
            first.Line,
            "No header names a node, so this row was read as data, and the columns as the nodes in the layout's order: "
                + $"{Wording.List(ids.Listed.Select(Wording.Quote), 3)}. If that is wrong, head each with its id."
        );
        return new(-1, [.. values.Zip(ids.Listed, (column, id) => (column, (string?)id))], time, null)
        {
            IsWide = true,
        };
    }
}
