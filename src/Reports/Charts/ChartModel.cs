using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Earshot.Reports.Charts;

/// <summary>Turns a chart into OxyPlot's model of it.</summary>
internal static class ChartModel
{
    // These widths are estimates in pixels, and err towards too wide.
    private const int TitleLetterWidth = 9;
    private const int LabelLetterWidth = 8;
    private const int BesideThePlot = 90;

    public static PlotModel Of(Chart chart)
    {
        var (title, subtitle) = Split(Literal(chart.Title), chart.Width / TitleLetterWidth);
        var model = new PlotModel
        {
            Title = title,
            Subtitle = subtitle,
            SubtitleFontSize = 13,
            ClipTitle = false,
            TitleFontSize = 15,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            TextColor = Palette.Ink,
            PlotAreaBorderColor = Palette.Faint,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(10, 10, 20, 6),
        };
        var points = chart.Series.SelectMany(series => series.Points).ToList();
        var heights = points.SelectMany(point => new[] { point.Y, point.Low ?? point.Y, point.High ?? point.Y });
        model.Axes.Add(
            ChartAxes.Of(
                chart.X,
                AxisPosition.Bottom,
                points.Select(point => point.X).Concat(chart.VerticalMarks.Select(mark => mark.At))
            )
        );
        model.Axes.Add(ChartAxes.Of(chart.Y, AxisPosition.Left, heights));
        if (chart.X.Names is { Count: > 0 } names)
        {
            // Every name is shown, aslant if they do not fit side by side.
            var room = (chart.Width - BesideThePlot) / names.Count;
            model.Axes[0].IntervalLength = 2 * LabelLetterWidth;
            model.Axes[0].Angle = names.Max(name => name.Length) * LabelLetterWidth > room ? -30 : 0;
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 30,
                LegendItemSpacing = 18,
                LegendLineSpacing = 4,
                LegendMargin = 2,
            }
        );
        foreach (var (i, series) in chart.Series.Index())
            Add(model, series, series.Style ?? i);
        foreach (var mark in chart.VerticalMarks)
            model.Annotations.Add(Rule(mark, onRight: ChartAxes.ShareOf(model.Axes[0], mark.At) < 0.12));
        return model;
    }

    /// <summary>
    /// Makes a text safe to draw. Characters that XML cannot hold become spaces, and a zero-width space is put inside
    /// _{ and ^{, which OxyPlot would otherwise read as a subscript and a superscript.
    /// </summary>
    public static string Literal(string text) =>
        string.Concat(
                text.EnumerateRunes()
                    .Select(rune =>
                        System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()
                    )
            )
            .Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);

    /// <summary>A title that is too long breaks before its bracket, or else at the last space that fits.</summary>
    private static (string First, string? Second) Split(string text, int letters)
    {
        if (text.Length <= letters)
            return (text, null);
        var bracket = text.IndexOf(" (", 0, letters, StringComparison.Ordinal);
        var space = bracket > 0 ? bracket : text.LastIndexOf(' ', letters);
        return space > 0 ? (text[..space], text[(space + 1)..]) : (text, null);
    }

    private static void Add(PlotModel model, ChartSeries series, int style)
    {
        var colour = Palette.Colour(style);
        var bounded = series.Points.Where(point => point.Low <= point.High).Where(Visible).ToList();
        if (series.Kind == SeriesKind.Points || bounded.Count == 1)
        {
            var bars = new LineSeries { Color = colour, StrokeThickness = 1 };
            bars.Points.AddRange(bounded.SelectMany(point => new[] { Low(point), High(point), DataPoint.Undefined }));
            model.Series.Add(bars);
        }
        else if (bounded.Count > 0)
        {
            var band = new AreaSeries
            {
                Color = OxyColors.Transparent,
                Fill = OxyColor.FromAColor(45, colour),
                StrokeThickness = 0,
            };
            band.Points.AddRange(bounded.Select(High));
            band.Points2.AddRange(bounded.Select(Low));
            model.Series.Add(band);
        }

        var line = new LineSeries
        {
            Title = series.Name is "" ? null : Literal(series.Name),
            Color = series.Kind == SeriesKind.Points ? OxyColors.Transparent : colour,
            StrokeThickness = 1.75,
            LineStyle = series.Kind == SeriesKind.Dashed ? LineStyle.Dash : LineStyle.Solid,
            MarkerType =
                series.Kind is SeriesKind.Points or SeriesKind.LineAndPoints || series.Points.Count == 1
                    ? Palette.Marker(style)
                    : MarkerType.None,
            MarkerFill = colour,
            MarkerSize = 3,
        };
        line.Points.AddRange(
            series.Points.Select(point => Visible(point) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined)
        );
        model.Series.Add(line);

        static bool Visible(ChartPoint point) => double.IsFinite(point.X) && double.IsFinite(point.Y);

        // An interval that runs off the axis is drawn to the edge.
        DataPoint Low(ChartPoint point) => new(point.X, Math.Max(point.Low!.Value, model.Axes[1].Minimum));

        DataPoint High(ChartPoint point) => new(point.X, Math.Min(point.High!.Value, model.Axes[1].Maximum));
    }

    private static LineAnnotation Rule(ChartMark mark, bool onRight) =>
        new()
        {
            Type = LineAnnotationType.Vertical,
            X = mark.At,
            Text = Literal(mark.Label),
            Color = mark.Style is { } style ? Palette.Colour(style) : Palette.Faint,
            TextColor = Palette.Ink,
            FontSize = 12,
            LineStyle = LineStyle.LongDash,
            StrokeThickness = 1,
            Layer = AnnotationLayer.BelowSeries,
            TextLinePosition = 0.14,
            TextOrientation = AnnotationTextOrientation.Horizontal,
            TextPadding = 4,
            TextHorizontalAlignment = onRight ? HorizontalAlignment.Left : HorizontalAlignment.Right,
            TextVerticalAlignment = VerticalAlignment.Bottom,
        };
}
