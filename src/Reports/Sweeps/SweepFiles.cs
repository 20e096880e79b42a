using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Sweeps;
using Earshot.Experiments.Trials;
using Earshot.Reports.Charts;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Sweeps;

/// <summary>
/// Writes the files of one sweep for <c>SweepCommand</c>: its JSON, its two CSV tables, an SVG file for each chart, and
/// the page that shows the charts together.
/// </summary>
internal static class SweepFiles
{
    private const string PointsName = "sweep.csv";
    private const string TrialsName = "trials.csv";
    private const string JsonName = "sweep.json";
    private const string ScenarioName = "scenario.swept.yaml";
    private const string DecodedName = "sweep.svg";
    private const string CompleteName = "sweep-complete.svg";
    private const string SignalName = "sweep-signal.svg";
    private const string IntelligibilityName = "sweep-intelligibility.svg";
    private const string TrafficName = "sweep-traffic.svg";

    public static IEnumerable<string> Names =>
        [
            Page.FileName,
            PointsName,
            TrialsName,
            JsonName,
            ScenarioName,
            DecodedName,
            CompleteName,
            SignalName,
            IntelligibilityName,
            TrafficName,
            .. RadioChart.All.Select(kind => kind.File),
        ];

    public static void Write(OutputFolder folder, string name, Scenario swept, SweepResult result, string json)
    {
        folder.Write(JsonName, json);
        folder.Write(PointsName, stream =>
            Measurements.WriteCsv(
                stream,
                [.. result.Varied, "task"],
                result.Rows.Select(row => (KeysOf(row), row.Measured))
            )
        );
        folder.Write(TrialsName, WriteTrials);
        folder.Write(ScenarioName, swept.ToYaml());

        var (summary, charts, phrases) = (new SweepSummary(result), new SweepCharts(result), new SweepPhrases(result));
        var page = new Page($"Sweep of {name}", summary.Answer) { Folders = new LocalFolders(swept.Files) }.Paragraph(
            summary.Method
        );
        page.Notices(summary.Ending.Lines);
        Draw(DecodedName, charts.Decoded(), phrases.ShareCaption);
        Draw(
            CompleteName,
            charts.Complete(),
            summary.SomeFramesLackMembers ? "How often that sum also held every member." : null
        );
        Draw(SignalName, charts.Signal(), phrases.SignalCaption);
        if (charts.Intelligibility() is { } intelligibility)
        {
            Draw(
                IntelligibilityName,
                intelligibility,
                "ESTOI predicts what listeners understand. A low score is no proof that speech is safe."
            );
        }

        Draw(TrafficName, charts.Traffic(), "Every packet of the task, acknowledgements and retries included.");
        foreach (var kind in RadioChart.All)
        {
            if (charts.Of(kind) is { } chart)
                Draw(kind.File, chart, kind.Caption);
        }

        var (headings, rows) = summary.Table();
        page.Section("Every point")
            .Table(headings, rows, $"{PointsName} has more columns, and {TrialsName} has each run's seed.");
        page.Folded("The scenario before it is varied", inside => inside.Code(swept.ToYaml()));
        folder.Write(Page.FileName, page.Write);
        folder.Publish();

        void Draw(string file, Chart chart, string? caption)
        {
            folder.Write(file, chart.ToSvg());
            if (caption is not null)
                page.Figure(chart, caption);
        }

        void WriteTrials(Stream stream)
        {
            using var csv = new CsvFile(
                stream,
                [.. result.Varied, "task", "trial_seed", .. Metric.All.Select(metric => metric.Name)]
            );
            foreach (var row in result.Rows)
            {
                foreach (var trial in row.Trials)
                    csv.Write([.. KeysOf(row), trial.Seed, .. Metric.All.Select(metric => (object?)metric.Of(trial))]);
            }
        }

        object?[] KeysOf(SweepRow row) => [.. result.Varied.Select(key => row.Values[key]), row.Task];
    }
}
