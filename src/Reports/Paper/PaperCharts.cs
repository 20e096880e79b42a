using Earshot.Experiments.Paper;
using Earshot.Experiments.Trials;
using Earshot.Reports.Charts;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Paper;

/// <summary>The paper's figures, with the guaranteed limit and the exact law beside the measurements.</summary>
internal static class PaperCharts
{
    private static readonly ChartAxis Nodes = new("task nodes") { Min = 0, Whole = true };

    public static Chart AsInPaper(PaperFigure figure) => figure.Number == 1 ? Mse(figure) : Snr(figure);

    public static Chart Decoding(PaperFigure figure) =>
        new($"Figure {figure.Number}: frames that decode", Nodes, ChartAxis.ShareOfFrames)
        {
            Series = [.. BesideLaw(figure, Metric.Decoded, point => point.Measured.Law)],
            VerticalMarks = [.. Limits(figure)],
        };

    private static Chart Mse(PaperFigure figure) =>
        new("Figure 1: error of the toy sum, p = 251, n = 64", Nodes, new ChartAxis("mean squared error") { Min = 0 })
        {
            Series = [.. BesideLaw(figure, Metric.Mse, point => point.LawMse)],
            VerticalMarks = [.. Limits(figure)],
        };

    /// <summary>
    /// Each beamformer has one colour. Its private sum is drawn with markers, and its sum with no errors is dashed.
    /// </summary>
    private static Chart Snr(PaperFigure figure) =>
        new("Figure 2: SNR of the beamformers, p = 1021, [255,224]", Nodes, new ChartAxis("SNR (dB)"))
        {
            Series =
            [
                .. figure.Curves.Select(
                    (curve, i) =>
                        new ChartSeries(
                            curve.Name,
                            Measured(curve, Metric.Snr),
                            curve.Limit is null ? SeriesKind.Dashed : SeriesKind.LineAndPoints
                        )
                        {
                            Style = i / 2,
                        }
                ),
            ],
            VerticalMarks = [.. Limits(figure)],
        };

    private static IEnumerable<ChartSeries> BesideLaw(
        PaperFigure figure,
        Metric metric,
        Func<CurvePoint, double?> law
    ) =>
        Coded(figure)
            .SelectMany(
                (curve, i) =>
                    new ChartSeries[]
                    {
                        new(curve.Name, Measured(curve, metric), SeriesKind.Points) { Style = i },
                        new(
                            "exact law",
                            [.. curve.Points.Select(point => new ChartPoint(point.Nodes, law(point) ?? double.NaN))],
                            SeriesKind.Dashed
                        )
                        {
                            Style = i,
                        },
                    }
            );

    private static IEnumerable<ChartMark> Limits(PaperFigure figure) =>
        Coded(figure)
            .Index()
            .GroupBy(curve => curve.Item.Limit!.Value)
            .Select(alike => new ChartMark(
                alike.Key,
                $"limit {alike.Key}",
                alike.Count() == 1 ? alike.First().Index : null
            ));

    private static IEnumerable<Curve> Coded(PaperFigure figure) =>
        figure.Curves.Where(curve => curve.Limit is not null);

    private static List<ChartPoint> Measured(Curve curve, Metric metric) =>
        [.. curve.Points.Select(point => Measurements.Point(point.Nodes, point.Measured[metric]))];
}
