using System.Globalization;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Plausibility;

/// <summary>
/// Finds readings that are probably gap markers: numbers such as -9999 that a logger writes when it has no reading.
/// Summing one as a real value would ruin the result.
/// </summary>
internal sealed class GapMarkers
{
    private const int FewestToCompare = 3;

    // The usual markers: runs of nines, the limits of integer types (also divided by 10 and 100, as sensors scale
    // them), and the error codes of common loggers.
    private static readonly HashSet<double> Usual =
    [
        .. from digits in Enumerable.Range(2, 9)
        from decimals in Enumerable.Range(0, 5)
        from sign in (int[])[1, -1]
        select sign * (Math.Pow(10, digits + decimals) - 1) / Math.Pow(10, decimals),
        .. from limit in (double[])
            [32767, -32767, -32768, 65535, int.MaxValue, -int.MaxValue, int.MinValue, uint.MaxValue]
        from scale in (int[])[1, 10, 100]
        select limit / scale,
        -9998,
        -9997,
        -9990,
        -8888,
        -7999,
        7999,
        -6999,
        6999,
        -7777,
        -6666,
        -998,
        -888,
        -777,
    ];

    // These markers are also real readings often enough that they cause only a notice, never an error.
    private static readonly HashSet<double> Possible =
    [
        -1,
        -9,
        -9.9,
        85,
        -100,
        127,
        -127,
        -128,
        -200,
        255,
        -273.15,
        -1000,
        1023,
        4095,
    ];

    private readonly Dictionary<double, (int Origin, int Count)> suspects = [];
    private readonly Extreme lowest = new(-1);
    private readonly Extreme highest = new(1);
    private long others;

    public void Add(double reading, int origin)
    {
        if (IsUsual(reading) || Possible.Contains(reading))
        {
            const int MostKept = 1000;
            if (suspects.TryGetValue(reading, out var seen))
                suspects[reading] = (seen.Origin, seen.Count + 1);
            else if (suspects.Count < MostKept)
                suspects[reading] = (origin, 1);
            return;
        }
        others++;
        lowest.Add(reading, origin);
        highest.Add(reading, origin);
    }

    /// <summary>Reports each likely marker that lies far from the other readings, with an error or a notice.</summary>
    /// <param name="range">
    /// The range of real readings that the scenario gives. A value within it is not reported. If it is null, the user
    /// has no way to say that a value is real, so a marker is never an error.
    /// </param>
    public void Check((double? Min, double? Max)? range, SourceLines source)
    {
        var likelyMarkers = suspects
            .Where(suspect => StandsApart(suspect.Key))
            .Select(suspect => (Value: suspect.Key, suspect.Value.Origin, suspect.Value.Count))
            .Concat(
                new[] { lowest.Outlier(highest), highest.Outlier(lowest) }
                    .OfType<(double, int, int)>()
                    .Where(_ => others > 2 * FewestToCompare)
            );
        foreach (var (value, origin, count) in likelyMarkers)
        {
            var (key, bound) = value <= lowest.Value ? ("min", range?.Min) : ("max", range?.Max);
            if (key == "min" ? value >= bound : value <= bound)
                continue;
            var number = value.ToString(CultureInfo.InvariantCulture).ToLowerInvariant();
            var cause =
                $"The reading {number}{(count > 1 ? $", which comes {count:N0} times," : "")} "
                + "lies far from the others, and probably marks a gap.";
            var remedy =
                $"If so, add it to sensors.table.missing: [{number}]."
                + (range is null ? "" : $" If it is real, set sensors.table.{key}: {number}.");
            // If the scenario sets a bound, the value is clipped to it and does limited harm, so a notice is enough.
            if (IsUsual(value) && range is not null && bound is null && (others >= FewestToCompare || value <= -999))
                throw source.Error(origin, cause, remedy);
            source.Notice(origin, $"{cause} It was {(bound is null ? "used" : "clipped, and used")}. {remedy}");
        }
    }

    private static bool IsUsual(double reading) => Math.Abs(reading) >= 1e20 || Usual.Contains(reading);

    private bool StandsApart(double suspect)
    {
        if (others == 0)
            return IsUsual(suspect) && Math.Abs(suspect) >= 999;
        var (low, high) = (lowest.Value, highest.Value);
        var gap = Math.Max(low - suspect, suspect - high);
        var (leap, times) = IsUsual(suspect) && suspect is not (> 0 and < 100) ? (1, 2) : (3, 2.5);
        return gap > leap * (high - low)
            && (IsUsual(suspect) || others > 2 * FewestToCompare)
            && ((suspect < 0 && low >= 0) || Math.Abs(suspect) > times * Math.Max(Math.Abs(low), Math.Abs(high)));
    }

    /// <summary>
    /// Tracks the highest reading (direction 1) or the lowest (direction -1), and the next distinct one.
    /// </summary>
    private sealed class Extreme(int direction)
    {
        private const double Leap = 1000;

        private double next = -direction * double.MaxValue;
        private int origin;
        private int count;

        public double Value { get; private set; } = -direction * double.MaxValue;

        public void Add(double reading, int at)
        {
            if (reading * direction > Value * direction)
                (next, Value, origin, count) = (Value, reading, at, 1);
            else if (reading == Value)
                count++;
            else if (reading * direction > next * direction)
                next = reading;
        }

        /// <summary>
        /// The extreme reading, if it is over a thousand times as large as all others. That catches markers that are on
        /// neither list.
        /// </summary>
        public (double Value, int Origin, int Count)? Outlier(Extreme opposite) =>
            next != opposite.Value
            && Math.Abs(Value) / Leap > Math.Max(1, Math.Max(Math.Abs(next), Math.Abs(opposite.Value)))
                ? (Value, origin, count)
                : null;
    }
}
