using Earshot.Experiments.Paper;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Paper;

/// <summary>The files of the paper's experiments.</summary>
internal static class PaperFiles
{
    private const string JsonName = "reproduce.json";

    public static IEnumerable<string> Names(IEnumerable<int> figures) =>
        [
            Page.FileName,
            JsonName,
            .. figures.SelectMany(figure => new[] { CsvName(figure), MainName(figure), DecodingName(figure) }),
        ];

    public static void Write(OutputFolder folder, Reproduction result, string json)
    {
        folder.Write(JsonName, json);
        var page = new Page("The paper's experiments", PaperSummary.Answer(result)).Paragraph(
            PaperSummary.Method(result)
        );
        page.Notices(PaperSummary.EndingOf(result).Lines);
        foreach (var figure in result.Figures)
            Write(folder, page, figure);
        folder.Write(Page.FileName, page.Write);
        folder.Publish();
    }

    private static void Write(OutputFolder folder, Page page, PaperFigure figure)
    {
        var (main, decoding) = (PaperCharts.AsInPaper(figure), PaperCharts.Decoding(figure));
        var points = figure.Curves.SelectMany(curve =>
            curve.Points.Select(point => (new object?[] { curve.Name, point.Nodes, point.LawMse }, point.Measured))
        );
        folder.Write(CsvName(figure.Number), stream =>
            Measurements.WriteCsv(stream, ["curve", "nodes", "law_mse"], points)
        );
        folder.Write(MainName(figure.Number), main.ToSvg());
        folder.Write(DecodingName(figure.Number), decoding.ToSvg());

        page.Section($"Figure {figure.Number}: {PaperSummary.Heading(figure)}");
        page.Figure(
            main,
            "Means over the layouts, with 95% intervals. "
                + "An undecodable frame is read as the paper reads it: its message symbols, uncorrected."
        );
        foreach (var finding in figure.Findings)
        {
            var (tone, label) = PaperSummary.Stance(finding);
            page.Notice(tone, label, $"Claim: {finding.Claim} Found: {finding.Measured}");
        }

        page.Figure(
            decoding,
            "The same runs. Past the limit a frame still decodes when enough errors fall on the same positions."
        );
        var (headings, rows) = PaperSummary.Table(figure, _ => true);
        page.Folded("Every point", inside => inside.Table(headings, rows));
    }

    private static string CsvName(int figure) => $"figure{figure}.csv";

    private static string MainName(int figure) => $"figure{figure}.svg";

    private static string DecodingName(int figure) => $"figure{figure}-decoding.svg";
}
