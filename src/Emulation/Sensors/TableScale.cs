using System.Globalization;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>The resolution and range of a table's readings, as given or as the readings show.</summary>
internal static class TableScale
{
    private const int MostExactDigits = 12;

    // Readings with more digits than MostExactDigits are assumed to carry floating-point noise, and are rounded to this
    // many.
    private const int DigitsKept = 9;
    private const int MostDecimals = 300;

    public static Scale Of(TableSpec spec, double[]?[] columns, ICollection<string> notices)
    {
        var readings = columns.SelectMany(column => column ?? []).Where(reading => !double.IsNaN(reading));
        var min = spec.Min ?? Math.Min(readings.Min(), spec.Max ?? double.MaxValue);
        var max = spec.Max ?? Math.Max(readings.Max(), min);
        var inRange = readings.Select(reading => Math.Clamp(reading, min, max));
        var resolution = spec.Resolution ?? Infer(inRange);
        if (inRange.LongCount(reading => !IsWhole(reading / resolution)) is > 0 and var rounded)
        {
            notices.Add(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Rounded to the resolution of {resolution}: {Wording.Count(rounded, "reading")}."
                )
            );
        }

        return new Scale(resolution, (long)Scale.Round(min, resolution), (long)Scale.Round(max, resolution));
    }

    private static double Infer(IEnumerable<double> readings)
    {
        var wholeDigits = (int)Math.Max(-MostDecimals, Math.Floor(Math.Log10(readings.Max(Math.Abs))) + 1);
        var (decimals, step) = (0, 1.0);
        foreach (var reading in readings)
        {
            while (!IsWhole(reading / step))
            {
                if (wholeDigits + ++decimals > MostExactDigits || decimals > MostDecimals)
                    return Step(Math.Clamp(DigitsKept - wholeDigits, 0, MostDecimals));
                step = Step(decimals);
            }
        }

        return step;
    }

    private static double Step(int decimals) => double.Parse($"1e-{decimals}", CultureInfo.InvariantCulture);

    private static bool IsWhole(double steps) => Math.Abs(steps - Math.Round(steps)) <= 1e-15 * Math.Abs(steps);
}
