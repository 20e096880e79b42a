namespace Earshot.Reports.Charts;

/// <summary>
/// A chart as plain data: its axes, series and marks. Sweeps and the paper's experiments build charts, and write each
/// both as an SVG file and into their page. Every text is shown as it is, and never read as markup.
/// </summary>
internal sealed record Chart(string Title, ChartAxis X, ChartAxis Y)
{
    public IReadOnlyList<ChartSeries> Series { get; init; } = [];

    public IReadOnlyList<ChartMark> VerticalMarks { get; init; } = [];

    public int Width { get; init; } = 760;

    public int Height { get; init; } = 420;

    /// <summary>
    /// The same chart at a phone's width. It is made tall enough for each entry of the legend to take a line.
    /// </summary>
    public Chart ForPhone() =>
        this with
        {
            Width = 350,
            Height = 300 + (20 * Series.Count(series => series.Name != "")),
        };

    /// <summary>One svg element that scales to its container. It serves as a file and inline in HTML.</summary>
    public string ToSvg() => ChartSvg.Of(ChartModel.Of(this), this);
}

/// <summary>An axis, which fits the data where it is given no bounds.</summary>
internal sealed record ChartAxis(string Label)
{
    public static ChartAxis ShareOfFrames { get; } =
        new("share of frames")
        {
            Min = 0,
            Max = 1,
            Percent = true,
        };

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Ticks fall on whole numbers only.</summary>
    public bool Whole { get; init; }

    /// <summary>Shows 0.5 as 50%.</summary>
    public bool Percent { get; init; }

    /// <summary>Words for the positions 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }
}

internal enum SeriesKind
{
    Dashed,

    /// <summary>
    /// Markers, with error bars where points have bounds. The other kinds shade a band between the bounds.
    /// </summary>
    Points,
    LineAndPoints,
}

/// <summary>A series. One with an empty name stays out of the legend.</summary>
internal sealed record ChartSeries(string Name, IReadOnlyList<ChartPoint> Points, SeriesKind Kind)
{
    /// <summary>Series with the same number share a colour and a marker. Default: the series' position.</summary>
    public int? Style { get; init; }
}

/// <summary>A value and, optionally, its interval. A value that is not finite breaks a line.</summary>
internal readonly record struct ChartPoint(double X, double Y, double? Low = null, double? High = null);

/// <summary>A labelled vertical line: grey, or in the colour of the series with that style.</summary>
internal sealed record ChartMark(double At, string Label, int? Style = null);
