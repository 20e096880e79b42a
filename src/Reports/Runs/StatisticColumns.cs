using Earshot.Emulation.Results;

namespace Earshot.Reports.Runs;

/// <summary>The columns that the statistics of a task or a town add to the page's table of values.</summary>
internal sealed class StatisticColumns(IReadOnlyList<Row> rows)
{
    private const int MostColumns = 12;

    private readonly string[] names = rows is [var first, ..] ? [.. first.Statistics.Keys] : [];

    public IEnumerable<string> Headings => names.Take(MostColumns).Select(RunPhrases.Label);

    /// <summary>A sentence to end the table's caption with, if some columns did not fit. Otherwise empty.</summary>
    public static string Note(IEnumerable<StatisticColumns> tasks) =>
        tasks.Any(task => task.names.Length > MostColumns)
            ? $" Only the first {MostColumns} columns of a task's statistics are shown."
            : "";

    /// <summary>The cells are null past the last row, as in a task that was interrupted before the others.</summary>
    public IEnumerable<string?> CellsAt(int at) =>
        names
            .Take(MostColumns)
            .Select(name => at < rows.Count ? RunTables.Cell(rows[at].Statistics[name], "G7") : null);
}
