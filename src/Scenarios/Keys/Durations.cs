using System.Globalization;

namespace Earshot.Emulation.Scenarios;

/// <summary>Spells durations as a number and a unit, such as 2.5s.</summary>
internal static class Durations
{
    // Largest first, so that a duration is written in the largest unit that divides it.
    private static readonly (string Name, long Ticks)[] Units =
    [
        ("d", TimeSpan.TicksPerDay),
        ("h", TimeSpan.TicksPerHour),
        ("min", TimeSpan.TicksPerMinute),
        ("s", TimeSpan.TicksPerSecond),
        ("ms", TimeSpan.TicksPerMillisecond),
        ("us", TimeSpan.TicksPerMicrosecond),
    ];

    public static IEnumerable<string> UnitNames => Units.Select(unit => unit.Name);

    /// <summary>
    /// Parses a duration, rounded to the nearest tick and capped at <see cref="TimeSpan.MaxValue"/>. Returns null if
    /// the text is not a duration.
    /// </summary>
    public static TimeSpan? Parse(string text)
    {
        var digits = text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter == '.').Count();
        if (
            !decimal.TryParse(
                text.AsSpan(0, digits),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var number
            )
        )
        {
            return null;
        }

        var name = text[digits..].Trim().Replace('µ', 'u').Replace('μ', 'u');
        if (name.Length == 0)
            return number == 0 ? TimeSpan.Zero : null;
        var ticks = Array.Find(Units, unit => unit.Name == name).Ticks;
        if (ticks == 0)
            return null;
        return number >= long.MaxValue / ticks
            ? TimeSpan.MaxValue
            : TimeSpan.FromTicks((long)Math.Round(number * ticks));
    }

    public static string Format(TimeSpan duration)
    {
        if (duration == TimeSpan.Zero)
            return "0";

        // Days are read but not written, so that a resolved scenario stays readable by releases without that unit.
        var (name, ticks) = Units.Skip(1).FirstOrDefault(unit => duration.Ticks % unit.Ticks == 0, Units[^1]);
        return ((decimal)duration.Ticks / ticks).ToString(CultureInfo.InvariantCulture) + name;
    }
}
