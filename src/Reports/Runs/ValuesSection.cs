using Earshot.Emulation.Results;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Runs;

/// <summary>The first section of a run over a table of readings: each task's values, plotted and listed.</summary>
internal static class ValuesSection
{
    private const int MostRows = 200;

    public static void AddTo(Page page, IReadOnlyList<TaskResult> tasks)
    {
        page.Section("The values")
            .Slot("truth")
            .Paragraph("The truth is plain arithmetic on the same nodes' readings, done outside the network.");
        var times = tasks.Select(task => task.Rows).MaxBy(rows => rows.Count) ?? [];
        var shown = times.Count > MostRows ? $"The first {MostRows} of {times.Count:N0} rows. " : "";
        var statistics = tasks.Select(task => new StatisticColumns(task.Rows)).ToList();
        var note = StatisticColumns.Note(statistics);
        page.Folded("The values as a table", inside =>
            inside.Table(
                ["Time", .. tasks.Zip(statistics, Headings).SelectMany(headings => headings)],
                times.Take(MostRows).Select((row, at) => Cells(row.Time, at)),
                $"{shown}A dash is a row that the query node has no value for. Each task's CSV file has every digit."
                    + note
            )
        );

        string?[] Cells(string time, int at) =>
            [
                RunPhrases.Label(time),
                .. tasks.SelectMany(
                    (task, i) =>
                        statistics[i]
                            .CellsAt(at)
                            .Prepend(at < task.Rows.Count ? task.Rows[at].Value?.ToString("G7", null) : null)
                ),
            ];
    }

    private static IEnumerable<string> Headings(TaskResult task, StatisticColumns statistics)
    {
        var name = RunPhrases.Label(task.Name);
        return statistics.Headings.Select(heading => $"{name}: {heading}").Prepend(name);
    }
}
