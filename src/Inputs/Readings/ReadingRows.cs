using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Plausibility;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>
/// Reads the rows of one file into a <see cref="ReadingLog"/>, and leaves out those that are damaged.
/// </summary>
internal sealed class ReadingRows
{
    private const string Correct = "Correct it, or remove the row.";

    private readonly TableFile table;
    private readonly ReadingColumns columns;
    private readonly ReadingLog log;
    private readonly MissingValues missing;
    private readonly NumberReader values;
    private readonly NumberReader times;
    private readonly DamagedRows? damaged;
    private readonly int[] unused;
    private readonly int[] describing;
    private readonly string[] lastDescribed;
    private readonly (string Text, int Line, Func<string, bool> IsAlike)? usualTime;
    private readonly HashSet<string> remarks = [];

    public ReadingRows(TableFile table, ReadingColumns columns, ReadingLog log, MissingValues missing)
    {
        (this.table, this.columns, this.log, this.missing) = (table, columns, log, missing);
        (values, times) = (
            table.Numbers([.. columns.Values.Select(value => value.Column)]),
            table.Numbers(columns.Time)
        );
        // In a long table with no times, the nodes' readings are matched by their order. Leaving a row out would shift
        // all of its node's later readings, so there a damaged row is an error.
        damaged = columns is { Time: [], IsWide: false } ? null : new DamagedRows(table);
        unused = [.. Enumerable.Range(0, table.Width).Except(columns.Used)];
        describing = [.. MixedQuantities.DescribingColumns(table, unused)];
        (lastDescribed, usualTime) = (new string[describing.Length], UsualTime());
    }

    public void Read(RowFilter filter)
    {
        var (gaps, lastLine) = (new RowNotice(), 0);
        // A header built from JSON keys has line number 0, so messages about it point to line 1.
        var top = log.Source.OriginOf(Math.Max(1, table.Header?.Line ?? 1));
        var owners = columns.Values.Select(value => value.Id is null ? null : log.Of(value.Id, top)).ToArray();
        NoteHeadings(owners, top);
        foreach (
            var row in table.Data(columns.IsWide ? table.Width - 1 : columns.Used.Concat(filter.Columns).Max(), damaged)
        )
        {
            if (columns is { IsWide: true, Time: [] } && lastLine > 0 && row.Line > lastLine + 1)
                gaps.Add(lastLine + 1);
            lastLine = row.Line;
            if (filter.Keeps(row))
                Take(row, owners);
        }
        damaged?.Report();
        gaps.Report(
            table,
            "This line holds no readings and no time, so it has no row number; write NA to keep its place"
        );
        foreach (var id in remarks)
            log.Remove(id);
    }

    private void NoteHeadings(NodeLog?[] owners, int origin)
    {
        foreach (var ((column, _), _) in columns.Values.Zip(owners).Where(pair => pair.Second?.InLayout != false))
            log.Quantities.AddUnit(table.Header?[column] ?? "", columns.Units?[column] ?? "", origin);
        foreach (var column in columns.Time)
            log.Quantities.AddZone(table.Header?[column] ?? "", origin);
    }

    private void Take(TableRow row, NodeLog?[] owners)
    {
        var origin = log.Source.OriginOf(row.Line);
        if (columns.IsWide)
            RefuseUnheaded(row);
        if (columns.Node >= 0 && row[columns.Node].Length == 0)
        {
            LeaveOut(row, columns.Node, "This row has no node id.", Correct);
            return;
        }
        // A long table's row has one reading. It is checked first, so that a damaged row does not add its time to the
        // timeline.
        var only = columns.IsWide ? null : ReadingAt(row, columns.Values[0].Column, null);
        if ((!columns.IsWide && only is null) || TimeOf(row, origin) is not { } time)
            return;
        for (var i = 0; i < owners.Length; i++)
        {
            var node = owners[i] ?? log.Of(row[columns.Node], origin);
            if ((only ?? ReadingAt(row, columns.Values[i].Column, node)) is { } value && !double.IsNaN(value))
            {
                node.Readings.Add(new Reading(time < 0 ? node.Rows : time, origin, value));
                if (node.InLayout)
                    NoteDescriptions(row, origin);
            }
            node.Rows++;
        }
    }

    private void RefuseUnheaded(TableRow row)
    {
        foreach (var column in unused)
        {
            // An unheaded first column is the row index that data frames write.
            if (column > 0 && table.Header?[column] == "" && Numeral.IsNumber(row[column]))
            {
                throw table.Error(
                    row.Line,
                    $"Column {column + 1} has a reading but no heading.",
                    "Head it with its node's id, or remove it."
                );
            }
        }
    }

    private void NoteDescriptions(TableRow row, int origin)
    {
        for (var i = 0; i < describing.Length; i++)
        {
            if (row[describing[i]] != lastDescribed[i])
                log.Quantities.AddCell(table.Header![describing[i]], lastDescribed[i] = row[describing[i]], origin);
        }
    }

    /// <summary>NaN for no reading, and null for a cell that cannot be read.</summary>
    private double? ReadingAt(TableRow row, int column, NodeLog? owner)
    {
        if (missing.Has(row[column]))
            return double.NaN;
        if (values.Read(row[column], row.Line) is { } reading)
            return missing.Has(reading) ? double.NaN : reading;
        if (owner is not { InLayout: false })
        {
            LeaveOut(
                row,
                column,
                $"The reading {Wording.Quote(row[column])} in column {column + 1} is not a number.",
                "Correct it or, if it means no reading, add it to sensors.table.missing."
            );
        }
        else if (remarks.Add(owner.Id))
        {
            table.Notice(
                row.Line,
                $"The column {Wording.Quote(owner.Id)} names no node and holds text, so it was skipped."
            );
        }
        return null;
    }

    /// <summary>The index of the row's time, -1 in a table with none, or null if the row is left out.</summary>
    private int? TimeOf(TableRow row, int origin)
    {
        if (columns.Time is [])
            return -1;
        var label = TimeColumns.Label(row, columns.Time);
        if (log.Timeline.IndexOf(label) is >= 0 and var known)
            return known;
        if (Numeral.IsMissing(label))
        {
            LeaveOut(row, columns.Time.Max(), "This row has no time.", Correct);
        }
        else if (usualTime is var (text, line, isAlike) && !isAlike(label))
        {
            LeaveOut(
                row,
                columns.Time.Max(),
                $"{Wording.Quote(label)} is not a time like {Wording.Quote(text)} on line {line}.",
                Correct
            );
        }
        else
        {
            return log.Timeline.Add(new(label, Numeral.IsNumber(label) ? times.Plain(label, row.Line) : null, origin));
        }
        return null;
    }

    /// <summary>
    /// The kind of time (a number, numbers in several columns, a time of day or a date) that at least half of the first
    /// rows have, with an example and a test for it. Null if there is none, as with free text.
    /// </summary>
    private (string Text, int Line, Func<string, bool> IsAlike)? UsualTime()
    {
        var labels = table.Sample.Select(row => (Text: TimeColumns.Label(row, columns.Time), row.Line)).ToList();
        Func<string, bool>[] kinds =
        [
            Numeral.IsNumber,
            label =>
                label.All(letter => letter is ' ' or (>= '0' and <= '9'))
                && label.Count(' ') == columns.Time.Length - 1,
            Moment.IsClock,
            label => Moment.IsTime(label) && !Moment.IsClock(label),
        ];
        foreach (var isAlike in kinds)
        {
            if (
                labels.FindAll(label => isAlike(label.Text)) is [var (text, line), ..] alike
                && alike.Count * 2 >= labels.Count
            )
            {
                return (text, line, isAlike);
            }
        }
        return null;
    }

    private void LeaveOut(TableRow row, int column, string cause, string remedy) =>
        (damaged ?? throw table.Error(row.Line, cause, remedy)).Add(
            row.Line,
            new RowFlaw(cause, remedy, CutOff: row.Unfinished && column >= row.Cells.Length - 1)
        );
}
