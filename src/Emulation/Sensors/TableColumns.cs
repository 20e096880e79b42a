using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Plausibility;
using Earshot.Inputs.Readings;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>One quantity of a table, such as kWh.</summary>
/// <param name="ByNode">For each node of the layout, a reading per row with NaN for none. Null if it has none.</param>
internal sealed record TableColumn(double[]?[] ByNode, Scale Scale);

/// <summary>
/// Reads the quantities that a scenario takes from its table: the table's value, and each other column that a statistic
/// names. They share the rows of the value, and each has its own gaps and scale.
/// </summary>
internal sealed class TableColumns
{
    private readonly Scenario scenario;
    private readonly TableSpec spec;
    private readonly Layout layout;
    private readonly ICollection<string> notices;
    private readonly List<TableColumn> all = [];
    private readonly Dictionary<string, int> indexOfKey = [];

    public TableColumns(Scenario scenario, TableSpec spec, Layout layout, ICollection<string> notices)
    {
        (this.scenario, this.spec, this.layout, this.notices) = (scenario, spec, layout, notices);
        var statistics = scenario.Tasks.SelectMany(task => task.Statistics ?? []);
        string[] keys = [.. statistics.Select(statistic => statistic.Of).OfType<string>().Distinct()];
        var options = TableOptions.Of(spec) with { OtherValues = keys };
        Table = Read(options, notices);
        if (spec.Repeat > 1 && (long)spec.Repeat * Table.Times.Count * Table.ByNode.Count > Limits.TableCells)
        {
            throw scenario.Error(
                "sensors.table.repeat",
                $"That many repeats make more than {Wording.Count(Limits.TableCells, "cell")}.",
                "Repeat the table less often."
            );
        }

        Times = Repeated(Table.Times as string[] ?? [.. Table.Times]);
        var values = SeriesIn(Table);
        NoteUnmatchedNodes(values);
        all.Add(Prepare(values, spec, notices));

        // Several keys can name one column, such as its heading and its number.
        List<int> read = [Table.ValueColumns[0]];
        foreach (var (key, column) in keys.Zip(Table.ValueColumns.Skip(1)))
        {
            if (!read.Contains(column))
            {
                read.Add(column);
                all.Add(ReadOther(key, options));
            }

            indexOfKey[key] = read.IndexOf(column);
        }
    }

    /// <summary>The table's value as it was read, before any repeat.</summary>
    public ReadingTable Table { get; }

    public IReadOnlyList<string> Times { get; }

    /// <summary>The table's value comes first.</summary>
    public IReadOnlyList<TableColumn> All => all;

    public int IndexOf(StatisticSpec statistic) => statistic.Of is { } key ? indexOfKey[key] : 0;

    /// <summary>
    /// What each node's sensor gives in one task: row after row, with a reading for each column. The columns that only
    /// other tasks use are left empty rather than left out, so that a position means the same reading in every task.
    /// The leak checker relies on that.
    /// </summary>
    public double[]?[] ReadingsFor(TaskSpec task)
    {
        if (all is [var only])
            return only.ByNode;
        int[] used = [.. (task.Statistics ?? []).Select(IndexOf).Append(0).Distinct()];
        var byNode = new double[]?[layout.Count];
        for (var node = 0; node < byNode.Length; node++)
        {
            var readings = byNode[node] = new double[Times.Count * all.Count];
            Array.Fill(readings, double.NaN);
            foreach (var column in used)
            {
                var series = all[column].ByNode[node] ?? [];
                for (var row = 0; row < series.Length; row++)
                    readings[(row * all.Count) + column] = series[row];
            }
        }

        return byNode;
    }

    private static long FillWithLast(double[] series)
    {
        var filled = 0;
        for (var row = 1; row < series.Length; row++)
        {
            if (double.IsNaN(series[row]) && !double.IsNaN(series[row - 1]))
                (series[row], filled) = (series[row - 1], filled + 1);
        }

        return filled;
    }

    private ReadingTable Read(ReadingOptions options, ICollection<string> said) =>
        ReadingsFile.Read(options, [.. layout.ListOrder.Select(node => layout.Ids[node])], said);

    private double[]?[] SeriesIn(ReadingTable table) =>
        [
            .. layout.Ids.Select(id =>
                table.ByNode.GetValueOrDefault(id) is { } series && !series.All(double.IsNaN) ? series : null
            ),
        ];

    private TableColumn ReadOther(string key, ReadingOptions ofValue)
    {
        List<string> said = [];
        var options = ofValue with
        {
            Value = key,
            OtherValues = [.. ofValue.OtherValues.Append(ofValue.Value).OfType<string>()],
            Range = null,
        };
        ReadingTable table;
        try
        {
            table = Read(options, said);
        }
        catch (InputException error)
        {
            var cause = $"Column {Wording.Quote(key)}: {error.Cause}";
            throw new InputException(error.File, error.Line, cause, error.Remedy);
        }

        said.RemoveAll(notices.Contains);
        var series = OnTheRowsOfTheValue(SeriesIn(table), table.Times, said);
        if (Array.TrueForAll(series, one => one is null))
        {
            throw scenario.Error(
                PathOf(key),
                $"No node of the layout has a reading in column {Wording.Quote(key)}.",
                "Name a column of numbers."
            );
        }

        // The table's resolution, min and max are in the unit of its value, so they do not apply here.
        var column = Prepare(series, spec with { Resolution = null, Min = null, Max = null }, said);
        foreach (var notice in said)
            notices.Add($"Column {Wording.Quote(key)}: {notice}");
        return column;
    }

    private string PathOf(string key) =>
        (
            from task in scenario.Tasks.Index()
            from statistic in (task.Item.Statistics ?? []).Index()
            where statistic.Item.Of == key
            select $"tasks.{task.Index}.statistics.{statistic.Index}.of"
        ).First();

    /// <summary>
    /// A row with a damaged cell is left out of that column alone, so two columns can differ in times.
    /// </summary>
    private double[]?[] OnTheRowsOfTheValue(double[]?[] series, IReadOnlyList<string> times, List<string> said)
    {
        if (times.SequenceEqual(Table.Times))
            return series;
        if (times.Except(Table.Times).ToList() is [_, ..] lost)
        {
            said.Add(
                $"Left out, because the table's value has no such row: {Wording.Count(lost.Count, "time")} "
                    + $"({Wording.List(lost, 3)})."
            );
        }

        var rowOfTime = times.Index().DistinctBy(row => row.Item).ToDictionary(row => row.Item, row => row.Index);
        int[] rows = [.. Table.Times.Select(time => rowOfTime.GetValueOrDefault(time, -1))];
        return
        [
            .. series
                .Select(one => Array.ConvertAll(rows, row => one is null || row < 0 ? double.NaN : one[row]))
                .Select(one => one.All(double.IsNaN) ? null : one),
        ];
    }

    /// <summary>Gaps are filled before the table is repeated, so that every play has the same readings.</summary>
    private TableColumn Prepare(double[]?[] series, TableSpec keys, ICollection<string> said)
    {
        if (spec.Fill == Fill.Last && series.Sum(one => FillWithLast(one ?? [])) is > 0 and var filled)
        {
            said.Add(
                $"Filled with the node's last reading: {Wording.Count(filled, "missing reading")}. "
                    + "They count as contributors, and towards min_group, like new readings."
            );
        }

        var byNode = Array.ConvertAll(series, one => one is null ? null : Repeated(one));
        return new TableColumn(byNode, TableScale.Of(keys, byNode, said));
    }

    private T[] Repeated<T>(T[] once) =>
        spec.Repeat == 1 ? once : [.. Enumerable.Repeat(once, spec.Repeat).SelectMany(play => play)];

    private void NoteUnmatchedNodes(double[]?[] values)
    {
        var unplaced = Table.ByNode.Keys.Where(id => layout.Find(id) is null).Order(StringComparer.Ordinal).ToList();
        var silent = layout.Ids.Where((_, node) => values[node] is null).ToList();
        var mismatch = IdMismatch.Explain(unplaced, silent);
        if (silent.Count == layout.Count)
        {
            throw scenario.Error(
                "sensors.table",
                $"No node of the layout ({Wording.List(layout.Ids, 3)}) has a reading in the table, "
                    + $"whose ids are {Wording.List(Table.ByNode.Keys, 3)}.",
                mismatch ?? "Spell the ids the same in both, and check the node and value columns."
            );
        }

        if (unplaced.Count > 0)
        {
            notices.Add(
                $"Left out, with readings but no "
                    + $"position: {Wording.Count(unplaced.Count, "node")} ({Wording.List(unplaced)})."
            );
        }

        if (silent.Count > 0)
        {
            notices.Add(
                $"Relaying only, with a position but no "
                    + $"readings: {Wording.Count(silent.Count, "node")} ({Wording.List(silent)})."
            );
        }

        if (mismatch is not null)
            notices.Add($"{Table.Files[0].Path}: {mismatch}");
    }
}
