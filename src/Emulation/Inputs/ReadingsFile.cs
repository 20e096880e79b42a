using System.Globalization;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Inputs;

/// <summary>Reads a long table (a row per reading) or a wide one (a column per node).</summary>
internal sealed class ReadingsFile
{
    private static readonly string[] MomentNames = ["timestamp", "datetime", "dateheure", "zeitstempel", "timeutc", "datetimeutc"];
    private static readonly string[] DateNames = ["date", "datum", "fecha", "day"];
    private static readonly string[] ClockNames = ["time", "heure", "zeit", "uhrzeit", "hora", "hour"];
    private static readonly string[] CounterNames = ["t", "ts", "times", "timems", "seconds", "epoch", "step", "frame", "sample"];

    private readonly TableSpec _spec;
    private readonly IReadOnlySet<string> _nodeIds;
    private readonly TableFile _table;
    private readonly ReadingGrid _grid;
    private readonly HashSet<string> _missingWords;
    private readonly HashSet<double> _missingNumbers = [];

    private ReadingsFile(TableSpec spec, IReadOnlySet<string> nodeIds, TableFile table)
    {
        (_spec, _nodeIds, _table, _grid) = (spec, nodeIds, table, new ReadingGrid(table));
        _missingWords = new(spec.Missing.Select(word => word.Trim()), StringComparer.OrdinalIgnoreCase);
        foreach (var word in _missingWords)
        {
            // So that -999 also covers -999.0 and -999,00.
            if (double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
                _missingNumbers.Add(number);
        }
    }

    public static ReadingTable Read(TableSpec spec, IReadOnlySet<string> nodeIds, ICollection<string> notices)
    {
        var reader = new ReadingsFile(spec, nodeIds, TableFile.Open(spec.File, notices));
        return spec is { Node: { } node, Value: { } value } ? reader.ReadLong(node, value) : reader.ReadWide();
    }

    private ReadingTable ReadLong(string nodeKey, string valueKey)
    {
        FindLongHeader(nodeKey, valueKey);
        var (node, value) = (Headings.Resolve(_table, nodeKey), Headings.Resolve(_table, valueKey));
        var time = TimeColumns(column => column != node && column != value);
        if (node == value || time.Contains(node) || time.Contains(value))
            throw _table.Error(_table.Header?.Line, "Two of node, time and value name the same column.", "Give each its own column.");
        if (time.Length == 0)
        {
            _table.Notice(
                null,
                "No column of times was found, so each node's readings are numbered in file order. If there is one, name it in sensors.table.time.");
        }
        var (timeline, numbers) = (TimelineOf(time), _table.Numbers([value]));
        foreach (var row in _table.Data(lastNeeded: time.Append(node).Append(value).Max()))
        {
            if (row[node].Length == 0)
                throw _table.Error(row.Line, "This row has no node id.", "Give it one, or remove the row.");
            var reading = Reading(row, value, numbers) ?? throw NotANumber(row, value);
            _grid.Add(row[node], timeline?.Add(Label(row, time), row.Line) ?? _grid.CountOf(row[node]), reading, row.Line);
        }
        return _grid.Finish(timeline);
    }

    private void FindLongHeader(string nodeKey, string valueKey)
    {
        var names = new[] { nodeKey, valueKey, _spec.Time }.OfType<string>().Where(key => !Headings.IsColumnNumber(key)).ToList();
        if (names.Count == 0)
        {
            var (node, value) = (Headings.Resolve(_table, nodeKey), Headings.Resolve(_table, valueKey));
            _table.FindData(row => _nodeIds.Contains(row[node]) || NumberReader.IsNumber(row[node]) || NumberReader.IsNumber(row[value]), "a node and its reading");
        }
        else if (!_table.FindHeader(row => names.TrueForAll(name => Headings.Matches(row, name).Count > 0)))
        {
            throw Headings.NoSuchColumn(_table, names.First(name => Headings.Matches(_table.FirstFullRow, name).Count == 0));
        }
    }

    private ReadingTable ReadWide()
    {
        var idsByCase = _nodeIds.ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        string? NodeOf(string heading) => _nodeIds.Contains(heading) ? heading : idsByCase[heading].ToList() is [var only] ? only : null;

        if (!_table.FindHeader(row => IsWideHeader(row, row.Cells.Count(cell => NodeOf(cell) is not null))))
        {
            throw _table.Error(
                _table.FirstFullRow.Line,
                $"No header names a node of the network, such as {TextFile.Quote(_nodeIds.FirstOrDefault(""))}.",
                "Head each node's column with its id or, for a row per reading, set sensors.table.node and value.");
        }
        var header = _table.Header!;
        var time = WideTimeColumns(header, column => NodeOf(header[column]) is null);
        var ids = header.Columns.Except(time).Where(column => header[column].Length > 0).ToDictionary(column => column, column => NodeOf(header[column]) ?? header[column]);
        if (ids.GroupBy(pair => pair.Value, pair => pair.Key + 1).FirstOrDefault(columns => columns.Count() > 1) is { } twice)
        {
            throw _table.Error(
                header.Line,
                $"Columns {twice.First()} and {twice.Last()} are both called {TextFile.Quote(twice.Key)}.",
                "Rename or remove one.");
        }
        return ReadWideRows(ids, time);
    }

    private bool IsWideHeader(Row row, int nodesNamed)
    {
        if (nodesNamed == 0 || row.Cells.Any(cell => !_nodeIds.Contains(cell) && Moment.IsTime(cell)))
            return false;
        if (row.Line == _table.FirstFullRow.Line || row.IsComment)
            return true;
        // Rows of a long table hold an id too, and whole readings can spell numeric ids, so any other row needs more to count.
        return nodesNamed * 2 >= row.Width && row.Width >= _table.Width - 1
            && !NumberReader.IsNumber(row[0]) && (nodesNamed == row.Width || !_nodeIds.Contains(row[0]));
    }

    private ReadingTable ReadWideRows(Dictionary<int, string> ids, int[] time)
    {
        var (timeline, numbers, rowNumber) = (TimelineOf(time), _table.Numbers([.. ids.Keys]), 0);
        var (remarks, gaps, lastLine) = (new HashSet<string>(), new Tally(), 0);
        int[] unnamed = [.. _table.Header!.Columns.Except(time).Except(ids.Keys).Where(column => column > 0)];
        foreach (var row in _table.Data(lastNeeded: _table.Width - 1))
        {
            if (Array.Find(unnamed, column => NumberReader.IsNumber(row[column])) is > 0 and var stray)
                throw _table.Error(row.Line, $"Column {stray + 1} has a reading but no heading.", "Head it with its node's id, or remove it.");
            if (rowNumber > 0 && row.Line > lastLine + 1)
                gaps.Add(lastLine + 1);
            lastLine = row.Line;
            var when = timeline?.Add(Label(row, time), row.Line) ?? rowNumber++;
            foreach (var (column, id) in ids)
            {
                if (Reading(row, column, numbers) is { } reading)
                    _grid.Add(id, when, reading, row.Line);
                else if (_nodeIds.Contains(id))
                    throw NotANumber(row, column);
                else if (remarks.Add(id))
                    _table.Notice(row.Line, $"The column {TextFile.Quote(id)} names no node and holds text, so it was skipped.");
            }
        }
        gaps.Report(_table, "This line holds no readings and no time, so it has no row number; write NA to keep its place");
        foreach (var id in remarks)
            _grid.Remove(id);
        return _grid.Finish(timeline);
    }

    private int[] WideTimeColumns(Row header, Func<int, bool> namesNoNode)
    {
        if (TimeColumns(namesNoNode) is { Length: > 0 } named)
            return named;
        int[] first = [.. header.Columns.Where(namesNoNode).Take(1)];
        if (first is [var number] && NumberReader.IsNumber(header[number]))
        {
            throw _table.Error(
                header.Line,
                $"This could be a header or a row of readings, since {TextFile.Quote(header[number])} names no node.",
                "Add a column headed time, and head the others with ids.");
        }
        if (first is [var column] && header[column].Length > 0)
        {
            _table.Notice(
                header.Line,
                $"The column {TextFile.Quote(header[column])} names no node, so it was read as the times. To choose another, set sensors.table.time.");
        }
        return first;
    }

    // None, one, or a date and a time of day.
    private int[] TimeColumns(Func<int, bool> isFree)
    {
        if (_spec.Time is { } key)
            return [Headings.Resolve(_table, key)];
        if (_table.Header is not { } header)
            return [];
        var free = new Row(header.Line, [.. header.Columns.Select(column => isFree(column) ? header[column] : "")]);
        int[][] choices = [[Headings.Find(free, MomentNames)], [Headings.Find(free, DateNames), Headings.Find(free, ClockNames)], [Headings.Find(free, CounterNames)]];
        int[] columns = [.. choices.FirstOrDefault(choice => choice.Max() >= 0, []).Where(column => column >= 0)];
        Headings.RefuseRepeats(_table, columns);
        return columns;
    }

    private Timeline? TimelineOf(int[] columns) => columns.Length == 0 ? null : new Timeline(_table, _table.Numbers(columns));

    private static string Label(Row row, int[] time) => time is [var only] ? row[only] : $"{row[time[0]]} {row[time[1]]}".Trim();

    private double? Reading(Row row, int column, NumberReader numbers)
    {
        if (NumberReader.IsMissing(row[column]) || _missingWords.Contains(row[column]))
            return double.NaN;
        var reading = numbers.Read(row[column], row.Line);
        return reading is { } number && _missingNumbers.Contains(number) ? double.NaN : reading;
    }

    private InputException NotANumber(Row row, int column) => _table.Error(
        row.Line,
        $"The reading {TextFile.Quote(row[column])} in column {column + 1} is not a number.",
        "Correct it or, if it means no reading, add it to sensors.table.missing.");
}
