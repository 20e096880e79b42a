using System.Globalization;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Times;

/// <summary>
/// Groups times into intervals of equal length, for <c>sensors.table.every</c>. Each interval is named by its start.
/// </summary>
/// <param name="StartOf">Gives the start of the interval that a time falls in, from the index of its label.</param>
internal sealed record Intervals(Func<int, decimal> StartOf, Func<decimal, string> Spell)
{
    /// <param name="offset">
    /// The UTC offset of the time zone whose midnight the intervals are aligned to. Null for UTC.
    /// </param>
    public static Intervals OfMoments(decimal[] ticks, TimeSpan length, TimeSpan? offset, bool clockOnly)
    {
        var zone = offset is { } known ? $"{(known.Ticks < 0 ? '-' : '+')}{known:hh\\:mm}" : "";
        var format =
            length.Ticks % TimeSpan.TicksPerDay == 0 && offset is null ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF";
        return new(
            label => Floor(ticks[label] + (offset?.Ticks ?? 0), length.Ticks),
            start =>
                new DateTime((long)Math.Clamp(start, 0, DateTime.MaxValue.Ticks)).ToString(
                    clockOnly ? "HH:mm:ss.FFFFFFF" : format,
                    CultureInfo.InvariantCulture
                ) + zone
        );
    }

    /// <summary>
    /// Intervals for times that are plain numbers. They are read as dates if they look like 2024010112. Otherwise they
    /// are seconds or, if large enough, milli-, micro- or nanoseconds since 1970.
    /// </summary>
    public static Intervals OfNumbers(List<TimeLabel> labels, decimal[] numbers, TimeSpan length, SourceLines source)
    {
        if (AsDates(labels, source) is { } ticks)
            return OfMoments(ticks, length, null, clockOnly: false);
        if (numbers.Max(Math.Abs) > 1e20m)
            throw source.Error(null, "The times are too large to be a clock's.", "Check sensors.table.time.");

        var (perSecond, unit) = numbers.Min() switch
        {
            >= 1e18m => (1e9m, "nanoseconds"),
            >= 1e15m => (1e6m, "microseconds"),
            >= 1e12m => (1e3m, "milliseconds"),
            _ => (1m, "seconds"),
        };
        // The guessed unit is trusted only if it puts the first time between 2001 and 2096. Otherwise the user is told.
        if (numbers.Min() / perSecond is < 1e9m or >= 4e9m)
        {
            source.Notice(
                labels[0].Origin,
                $"Times such as {Wording.Quote(labels[0].Text)} were read as {unit}. "
                    + "If they count another unit, scale sensors.table.every to match."
            );
        }
        var step = perSecond * length.Ticks / TimeSpan.TicksPerSecond;
        return new(
            label => Floor(numbers[label], step),
            start => start.ToString("0.#######", CultureInfo.InvariantCulture)
        );
    }

    /// <summary>
    /// The labels as ticks, if they are all dates such as 2024010112. Null if fewer than half are. In between, the
    /// first label that is not such a date is an error.
    /// </summary>
    private static decimal[]? AsDates(List<TimeLabel> labels, SourceLines source)
    {
        var ticks = labels.ConvertAll(label => Moment.Compact(label.Text));
        if (ticks.Count(each => each is not null) * 2 < ticks.Count)
            return null;
        if (ticks.IndexOf(null) is >= 0 and var stray)
            throw labels[stray].Unlike(labels[ticks.FindIndex(each => each is not null)], source);
        return [.. ticks.Select(each => (decimal)each!.Value)];
    }

    private static decimal Floor(decimal value, decimal step) => Math.Floor(value / step) * step;
}
