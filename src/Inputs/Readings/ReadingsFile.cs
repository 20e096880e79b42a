using Earshot.Emulation;
using Earshot.Inputs.Plausibility;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>Readings by node and time.</summary>
/// <param name="Times">The times in order, as the files spell them.</param>
/// <param name="ByNode">For every id in the files, a reading per time, with NaN for none.</param>
/// <param name="Files">How each file was read.</param>
/// <param name="TimeKeys">The first file's columns of time, as a scenario would name them.</param>
internal sealed record ReadingTable(
    IReadOnlyList<string> Times,
    IReadOnlyDictionary<string, double[]> ByNode,
    IReadOnlyList<TableDescription> Files,
    IReadOnlyList<string> TimeKeys
)
{
    /// <summary>
    /// Where the readings are in the first file, and then each of <see cref="ReadingOptions.OtherValues"/>.
    /// </summary>
    public int[] ValueColumns { get; init; } = [];
}

/// <summary>
/// Reads sensor readings from one or more files into a <see cref="ReadingTable"/>, which has a value for each node at
/// each time. The emulation calls it for a scenario's <c>sensors.table</c>, and so does the <c>inspect</c> command.
/// </summary>
/// <remarks>
/// <para>
/// A table is either wide, with a column for each node, or long, with one reading in each row. For each file,
/// <see cref="ReadingColumns"/> finds the role of each column, and <see cref="ReadingRows"/> adds the rows to a shared
/// <see cref="ReadingLog"/>.
/// </para>
/// <para>
/// The readings are then checked for gap markers and mixed units. Finally <see cref="Timeline"/> puts the times in
/// order, and <see cref="ReadingGrid"/> places each reading at its time.
/// </para>
/// </remarks>
internal sealed class ReadingsFile
{
    private readonly ReadingOptions options;
    private readonly NodeIds ids;
    private readonly SourceLines source;
    private readonly ReadingLog log;
    private readonly List<(InputFile File, string? Owner, TableDescription Description)> files = [];
    private int[] firstTime = [];
    private int[]? firstValues;

    private ReadingsFile(ReadingOptions options, IReadOnlyList<string> nodeIds, ICollection<string> notices)
    {
        (this.options, ids, source) = (options, new NodeIds(nodeIds), new SourceLines(notices));
        log = new ReadingLog(ids, source);
    }

    private bool Timed => firstTime is not [];

    /// <param name="nodeIds">The layout's ids, in its order.</param>
    public static ReadingTable Read(ReadingOptions options, IReadOnlyList<string> nodeIds, ICollection<string> notices)
    {
        var reader = new ReadingsFile(options, nodeIds, notices);
        reader.LogRows(notices);
        reader.CheckValues();
        return reader.LayOut();
    }

    private void LogRows(ICollection<string> notices)
    {
        var (filter, missing) = (new RowFilter(options.Where), new MissingValues(options.Missing));
        foreach (var (path, owner) in Paths())
        {
            var file = InputFile.Of(path);
            var table = TableFile.Open(file, notices, options.Sheet);
            var columns = ReadingColumns.Find(table, options, ids, owner);
            source.Begin(path);
            CheckTimed(table, columns);
            firstValues ??= [.. columns.Values.Take(1).Select(value => value.Column), .. columns.OtherValues];
            filter.Begin(table);
            new ReadingRows(table, columns, log, missing).Read(filter);
            files.Add((file, owner, table.Describe()));
        }
        filter.RefuseIfNoneKept(source);
    }

    private List<(string Path, string? Owner)> Paths()
    {
        var paths = options
            .Files.SelectMany(each => FilePattern.Expand(each.Pattern).Select(path => (Path: path, each.Node)))
            .ToList();
        if (paths.Count > Limits.TableFiles)
        {
            throw new InputException(
                options.Files[0].Pattern,
                null,
                $"The table has more than {Limits.TableFiles:N0} files.",
                "Use fewer of them."
            );
        }
        if (paths.CountBy(each => each.Path).FirstOrDefault(each => each.Value > 1).Key is { } twice)
        {
            throw new InputException(
                twice,
                null,
                "This file is listed twice, so its readings would count twice.",
                "List it once."
            );
        }
        return paths;
    }

    private void CheckTimed(TableFile table, ReadingColumns columns)
    {
        const string NameIt = "If there is one, name it in sensors.table.time.";
        if (files.Count == 0)
            firstTime = columns.Time;
        if (Timed != columns.Time is not [])
        {
            throw table.Error(
                table.Header?.Line,
                $"Only one of this file and {files[0].File.Path} has a column of times.",
                "Give each file one."
            );
        }
        if (!Timed && options.Every is not null)
            throw table.Error(null, "No column of times was found, and sensors.table.every needs one.", NameIt);
        if (!Timed && !columns.IsWide && files.Count == 0)
        {
            table.Notice(
                null,
                $"No column of times was found, so each node's readings are numbered in file order. {NameIt}"
            );
        }
    }

    private void CheckValues()
    {
        if (log.Nodes.All(node => node.Readings.Count == 0))
        {
            throw source.Error(
                null,
                "The table holds no readings.",
                "Check that it is the right file, and that the scenario names the right columns."
            );
        }

        var markers = new GapMarkers();
        foreach (var node in log.Nodes.Where(node => node.InLayout))
        {
            foreach (var reading in node.Readings)
                markers.Add(reading.Value, reading.Origin);
        }
        markers.Check(options.Range, source);
        log.Quantities.Check(source);
    }

    private ReadingTable LayOut()
    {
        var schedule = Timed
            ? log.Timeline.Arrange(
                options.Every,
                log.Nodes.Select(node => node.Readings.Select(reading => reading.Time))
            )
            : RowNumbers(log.Nodes.Max(node => node.Rows));
        if ((long)schedule.Times.Length * log.Nodes.Count > Limits.TableCells)
        {
            throw source.Error(
                null,
                $"{log.Nodes.Count:N0} nodes at {schedule.Times.Length:N0} different times make more than "
                    + $"{Limits.TableCells:N0} cells.",
                "Set sensors.table.every so that the nodes share their times, or use part of the table."
            );
        }

        var grid = new ReadingGrid(schedule, options.Combine, Explain);
        var byNode = log.Nodes.ToDictionary(node => node.Id, grid.LayOut);
        grid.Report(source, options.MeanIsAssumed);
        if (byNode.FirstOrDefault(node => node.Value.Any(double.IsInfinity)).Key is { } huge)
        {
            throw source.Error(
                null,
                $"The readings of {Wording.Quote(huge)} are too large to combine.",
                "Scale them down."
            );
        }
        if (Timed)
            Alignment.Check([.. byNode.Where(node => ids.Contains(node.Key))], options.Every is not null, source);
        return new ReadingTable(
            schedule.Times,
            byNode,
            [.. files.Select(file => file.Description)],
            [.. firstTime.Select(files[0].Description.KeyOf)]
        )
        {
            ValueColumns = firstValues!,
        };
    }

    private static Schedule RowNumbers(int count)
    {
        int[] rows = [.. Enumerable.Range(0, count)];
        return new([.. rows.Select(row => $"{row}")], rows, rows);
    }

    // Builds the error for two conflicting readings. Rows are not kept in memory, so the file is read again to compare
    // them.
    private InputException Explain(string node, Reading earlier, Reading later)
    {
        var (before, (file, line)) = (source.Locate(earlier.Origin), source.Locate(later.Origin));
        var (table, time) = (TableFile.Open(files[file].File, [], options.Sheet), log.Timeline[later.Time].Text);
        var columns = ReadingColumns.Find(table, options, ids, files[file].Owner);
        return source.Error(
            later.Origin,
            Conflict.Cause(node, time, later.Value, earlier.Value, source.Name(earlier.Origin, later.Origin)),
            Conflict.Remedy(
                table,
                columns,
                time,
                before.File == file ? table.RowAt(before.Line) : null,
                table.RowAt(line)
            )
        );
    }
}
