using Earshot.Experiments.Trials;
using Earshot.Reports.Charts;
using Earshot.Reports.Files;

namespace Earshot.Reports.Trials;

/// <summary>Measurements as CSV, as text and as points of a chart.</summary>
internal static class Measurements
{
    /// <summary>Every quantity has its columns even where they stay empty, so that scripts can rely on them.</summary>
    /// <param name="keys">The headings of the columns that say what each row measures.</param>
    public static void WriteCsv(
        Stream stream,
        IEnumerable<string> keys,
        IEnumerable<(object?[] Keys, Measurement Measured)> rows
    )
    {
        using var csv = new CsvFile(
            stream,
            [
                .. keys,
                "trials",
                "frames",
                "p",
                "n",
                "l",
                "lambda",
                "limit",
                "law",
                .. Metric.All.SelectMany(metric => new[] { metric.Name, $"{metric.Name}_low", $"{metric.Name}_high" }),
            ]
        );
        foreach (var (values, measured) in rows)
        {
            var code = measured.Code;
            var estimates = Metric
                .All.Select(metric => measured[metric])
                .SelectMany(estimate => new object?[] { estimate?.Mean, estimate?.Low, estimate?.High });
            csv.Write([
                .. values,
                measured.Trials,
                measured.Frames,
                code.P,
                code.N,
                code.L,
                code.Lambda,
                measured.Limit,
                measured.Law,
                .. estimates,
            ]);
        }
    }

    public static ChartPoint Point(double x, Estimate? estimate) =>
        new(x, estimate?.Mean ?? double.NaN, estimate?.Low, estimate?.High);

    /// <summary>Formats a share so that only exactly 1 shows as 100%, and only exactly 0 as 0%.</summary>
    public static string Percent(double share) =>
        share switch
        {
            <= 0 or >= 1 => $"{share:0%}",
            < 0.0005 => "<0.1%",
            >= 0.9995 => ">99.9%",
            _ => $"{share:0.0%}",
        };

    public static string Number(double value) =>
        Math.Abs(value) switch
        {
            0 => "0",
            >= 1e7 or < 1e-3 => $"{value:0.##e0}",
            >= 100 => $"{value:N0}",
            >= 1 => $"{value:0.#}",
            _ => $"{value:0.####}",
        };

    public static string Decibels(double value) => $"{Math.Round(value, 1) + 0:0.0}";

    /// <summary>
    /// Formats an ESTOI score. Noise scores slightly above or below zero, and adding 0 keeps a small negative score
    /// from showing as -0.00.
    /// </summary>
    public static string Score(double estoi) => $"{Math.Round(estoi, 2) + 0:0.00}";

    /// <summary>The mean, and its interval unless that is too narrow to show.</summary>
    public static string Text(Estimate? estimate, Func<double, string> format) =>
        estimate switch
        {
            null => "",
            { Low: { } low, High: { } high } when format(low) != format(high) =>
                $"{format(estimate.Value.Mean)} [{format(low)}, {format(high)}]",
            _ => format(estimate.Value.Mean),
        };
}
