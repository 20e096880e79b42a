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
        page.Folded("The values as a table", inside =>
            inside.Table(
                ["Time", .. tasks.Select(task => RunPhrases.Label(task.Name))],
                times.Take(MostRows).Select((row, at) => Cells(row.Time, at)),
                $"{shown}A dash is a row that the query node has no value for. Each task's CSV file has every digit."
            )
        );

        string?[] Cells(string time, int at) =>
            [
                RunPhrases.Label(time),
                .. tasks.Select(task => at < task.Rows.Count ? task.Rows[at].Value?.ToString("G7", null) : null),
            ];
    }
}
