using Earshot.Codes;
using Earshot.Experiments.Sweeps;
using Earshot.Experiments.Trials;
using Earshot.Reports.Charts;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Sweeps;

/// <summary>
/// A sweep's charts. The first varied key runs along x, and each task and combination of the other keys is a curve.
/// </summary>
internal sealed class SweepCharts
{
    private const int MostCurves = 7;

    private readonly SweepResult result;
    private readonly SweepPhrases phrases;
    private readonly ChartAxis x;
    private readonly Dictionary<string, double> positions;
    private readonly List<(string Name, List<SweepRow> Rows)> curves;

    public SweepCharts(SweepResult result)
    {
        (this.result, phrases) = (result, new SweepPhrases(result));
        var along = result.Variations[0];
        var scale = along.Scale();
        x = scale is var (numbers, unit)
            ? new ChartAxis(unit == "" ? along.Name : $"{along.Name} ({unit})")
            {
                Whole = numbers.All(double.IsInteger),
            }
            : new ChartAxis(along.Name) { Names = along.Values };
        positions = along
            .Values.Index()
            .ToDictionary(value => value.Item, value => scale?.Numbers[value.Index] ?? value.Index);
        curves = [.. result.Rows.GroupBy(CurveName).Select(curve => (curve.Key, curve.OrderBy(X).ToList()))];
    }

    public Chart Decoded()
    {
        var chart = Of($"Frames that {phrases.Succeed}", ChartAxis.ShareOfFrames, Metric.Decoded);
        var laws = Drawn
            .Where(curve => x.Names is null && curve.Item.Rows.TrueForAll(row => SweepPhrases.LawOf(row) is not null))
            .Select(
                (curve, i) =>
                    new ChartSeries(i == 0 ? "exact law" : "", [.. Law(curve.Item.Rows)], SeriesKind.Dashed)
                    {
                        Style = curve.Index,
                    }
            )
            .ToList();
        var measured = chart.Series.Select(series =>
            laws.Exists(law => law.Style == series.Style) ? series with { Kind = SeriesKind.Points } : series
        );
        return chart with { Series = [.. measured, .. laws] };
    }

    public Chart Complete() =>
        Of($"Frames that {phrases.Succeed} and hold every member", ChartAxis.ShareOfFrames, Metric.Complete);

    public Chart Traffic() => Of("Messages sent", new ChartAxis("messages") { Min = 0 }, Metric.Messages);

    /// <summary>Null if no run has the quantity.</summary>
    public Chart? Of(RadioChart kind) =>
        Has(kind.Metric) ? Of(kind.Title, new ChartAxis(kind.Axis) { Min = 0 }, kind.Metric) : null;

    /// <summary>
    /// A chart of the result's quality: the SNR for a simulated talker, the output's power for a recording, and
    /// otherwise the mean squared error.
    /// </summary>
    public Chart Signal()
    {
        if (!Has(Metric.Snr))
        {
            return Has(Metric.OutputPower)
                ? Of($"Power of the {phrases.Sum}", new ChartAxis("mean square") { Min = 0 }, Metric.OutputPower)
                : Of("Error of the sum as read", new ChartAxis("mean squared error") { Min = 0 }, Metric.Mse);
        }

        return Beside(Of($"SNR of the {phrases.Sum}", new ChartAxis("SNR (dB)"), Metric.Snr), Metric.UnprotectedSnr);
    }

    /// <summary>Null without a simulated talker.</summary>
    public Chart? Intelligibility() =>
        Has(Metric.Estoi)
            ? Beside(
                Of($"Intelligibility of the {phrases.Sum}", new ChartAxis("ESTOI") { Min = 0, Max = 1 }, Metric.Estoi),
                Metric.UnprotectedEstoi
            )
            : null;

    /// <summary>Adds the same measure of the unprotected sum.</summary>
    private Chart Beside(Chart chart, Metric metric)
    {
        var unprotected = Drawn.Select(curve => new ChartSeries(
            curve.Index == 0 ? phrases.Reference : "",
            [.. curve.Item.Rows.Select(row => new ChartPoint(X(row), row.Measured[metric]?.Mean ?? double.NaN))],
            SeriesKind.Dashed
        )
        {
            Style = curve.Index,
        });
        return x.Names is null ? chart with { Series = [.. chart.Series, .. unprotected] } : chart;
    }

    private IEnumerable<(int Index, (string Name, List<SweepRow> Rows) Item)> Drawn => curves.Take(MostCurves).Index();

    private Chart Of(string title, ChartAxis y, Metric metric) =>
        new(curves.Count > MostCurves ? $"{title} (first {MostCurves} of {curves.Count} curves)" : title, x, y)
        {
            Series =
            [
                .. Drawn.Select(curve => new ChartSeries(
                    curve.Item.Name,
                    [
                        .. curve.Item.Rows.Select(row =>
                            Measurements.Point(X(row) + Offset(curve.Index), row.Measured[metric])
                        ),
                    ],
                    x.Names is null ? SeriesKind.LineAndPoints : SeriesKind.Points
                )
                {
                    Style = curve.Index,
                }),
            ],
            VerticalMarks = [.. Limits()],
        };

    /// <summary>
    /// The exact chance of decoding, as points of a curve. If the x axis counts the task's members, the chance is
    /// computed for every count in between too, because a straight line between the measured points would hide the
    /// sharp bend at the limit.
    /// </summary>
    private IEnumerable<ChartPoint> Law(List<SweepRow> rows)
    {
        var alongMembers = rows.TrueForAll(row =>
            row.Measured.Limit == rows[0].Measured.Limit && row.Trials.All(trial => trial.Members == X(row))
        );
        if (!alongMembers)
            return rows.Select(row => new ChartPoint(X(row), row.Measured.Law!.Value));
        return rows.SelectMany(
            (row, i) =>
            {
                var (code, before) = (row.Measured.Code, i == 0 ? X(row) - 1 : X(rows[i - 1]));
                var law = DecodeLaw
                    .Probabilities(code.P, code.N, code.L, code.Lambda)
                    .Select((chance, fewer) => new ChartPoint(fewer + 1, chance));
                return law.Take((int)before..(int)X(row));
            }
        );
    }

    /// <summary>A limit is a place on the x axis only where that axis counts a task's nodes.</summary>
    private IEnumerable<ChartMark> Limits() =>
        from curve in Drawn
        where x.Names is null && result.Variations[0].Keys.Any(key => key.Split('.') is ["tasks", _, "nodes"])
        let limit = curve.Item.Rows[0].Measured.Limit
        where
            limit >= positions.Values.Min()
            && limit <= positions.Values.Max()
            && curve.Item.Rows.TrueForAll(row => row.Measured.Limit == limit)
        group curve by limit.GetValueOrDefault() into alike
        select new ChartMark(alike.Key, $"limit {alike.Key}");

    /// <summary>
    /// On an axis of names, such as profiles, each curve is shifted a little so that its points do not hide the
    /// others'.
    /// </summary>
    private double Offset(int curve) => x.Names is null ? 0 : 0.06 * (curve - ((Drawn.Count() - 1) / 2.0));

    private bool Has(Metric metric) => result.Rows.Any(row => row.Measured[metric] is not null);

    private double X(SweepRow row) => positions[row.Values[result.Varied[0]]];

    private string CurveName(SweepRow row) =>
        string.Join(
            ", ",
            result
                .Varied.Skip(1)
                .Select(key => $"{key.Split('.')[^1]}={row.Values[key]}")
                .Concat(result.HasSeveralTasks || result.Varied.Count == 1 ? [row.Task] : [])
        );
}
