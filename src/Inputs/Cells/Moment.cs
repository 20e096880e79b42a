using System.Globalization;
using System.Text.RegularExpressions;

namespace Earshot.Inputs.Cells;

/// <summary>The order of the parts of a date such as 01/02/03.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>Reads dates and times of day in their usual spellings.</summary>
internal static partial class Moment
{
    private const DateTimeStyles AsUtc =
        DateTimeStyles.AssumeUniversal
        | DateTimeStyles.AdjustToUniversal
        | DateTimeStyles.NoCurrentDateDefault
        | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] CompactDates = ["yyyyMMdd", "yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMddHHmmss"];

    public static bool IsTime(string text) =>
        (Ticks(text, DateOrder.DayFirst) ?? Ticks(text, DateOrder.MonthFirst) ?? Ticks(text, DateOrder.YearFirst))
            is not null;

    /// <summary>Whether it is a time of day with no date.</summary>
    public static bool IsClock(string text) => ClockOnly().IsMatch(text) && IsTime(text);

    /// <summary>Whether it is a day with no time, or with the midnight that spreadsheets add to one.</summary>
    public static bool IsDate(string text) => IsTime(text) && !IsClock(text) && !WithoutMidnight(text).Contains(':');

    public static string WithoutMidnight(string date) => Midnight().Replace(date, "");

    /// <summary>
    /// Parses a date or a time to ticks in UTC. A time with no offset is taken to be UTC. Null if the text is not a
    /// date or a time.
    /// </summary>
    public static long? Ticks(string text, DateOrder order)
    {
        const int Longest = 64;
        if (text.Length > Longest || !text.ContainsAnyInRange('0', '9'))
            return null;
        if (text is [_, _, _, _, '-', _, _, '-', _, _, ' ' or 'T', _, _, ':', ..] && Parse(text) is { } iso)
            return iso;
        if (Numeral.IsNumber(text))
            return null;
        return Elapsed(text) ?? Exactly(text, "ddd MMM d HH:mm:ss yyyy") ?? Respelt(WithMarks(text), order);
    }

    /// <summary>
    /// Parses a date of digits alone, such as 20140101000000, to ticks. Null if the digits are not such a date.
    /// </summary>
    public static long? Compact(string digits) =>
        digits is ['1', '9', ..] or ['2', '0', ..] ? Exactly(digits, CompactDates) ?? CompactDayEnd(digits) : null;

    /// <summary>The offset from UTC that a time or a heading states, if any.</summary>
    public static TimeSpan? OffsetOf(string text) =>
        Zone().Match(text) is { Success: true, Groups: var groups }
            ? new TimeSpan(Whole(groups["hours"].Value), Whole(groups["minutes"].Value), 0)
                * (groups["sign"].Value == "-" ? -1 : 1)
            : null;

    private static int Whole(string digits) => digits == "" ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    private static long? Parse(string text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, AsUtc, out var moment) ? moment.Ticks : null;

    private static long? Exactly(string text, params string[] formats) =>
        DateTime.TryParseExact(
            text,
            formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AllowWhiteSpaces,
            out var moment
        )
            ? moment.Ticks
            : null;

    // Reads hour 24 as midnight at the end of the day, because hourly records often number their hours from 1 to 24.
    private static long? CompactDayEnd(string digits) =>
        digits is [_, _, _, _, _, _, _, _, '2', '4', .. var rest] && rest is "" or "00" or "0000"
            ? Exactly(digits[..8], CompactDates[0]) + TimeSpan.TicksPerDay
            : null;

    // A time that is spread over several columns arrives as numbers between spaces, such as "2024 2 1 13 5". This puts
    // in the usual hyphens and colons.
    private static string WithMarks(string text) =>
        CalendarParts().Match(text) is { Success: true, Groups: var parts }
            ? $"{parts[1].Value.Replace(' ', '-')} {parts[2].Value.Trim().Replace(' ', ':')}"
            : text;

    private static long? Respelt(string text, DateOrder order)
    {
        var dateLength = text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '/' or '-' or '.').Count();
        var (date, rest) = (text[..dateLength], text[dateLength..]);
        var iso = date.Split('/', '-', '.') switch
        {
            [{ Length: 8 }] when rest is ['T' or '_' or ' ', ..] => $"{date[..4]}-{date[4..6]}-{date[6..]}",
            [{ Length: 4 } year, { Length: 1 or 2 } month, { Length: 1 or 2 } day] => $"{year}-{month}-{day}",
            [{ Length: 1 or 2 } a, { Length: 1 or 2 } b, { Length: 2 or 4 } c] => order switch
            {
                DateOrder.DayFirst => $"{FullYear(c)}-{b}-{a}",
                DateOrder.MonthFirst when !date.Contains('.') => $"{FullYear(c)}-{a}-{b}",
                DateOrder.YearFirst when a.Length == 2 && c.Length == 2 && !date.Contains('.') =>
                    $"{FullYear(a)}-{b}-{c}",
                _ => "",
            },
            _ => null,
        };
        // A date with no year is rejected. DateTime would assume the current year, and the result would then depend on
        // when Earshot is run.
        if (iso == "" || !(iso is not null || HasYear(text) || text.Split(':') is [{ Length: 1 or 2 }, _, ..]))
            return null;
        var spelt = iso is null ? text : $"{iso} {TimeOfDay(rest)}";
        if (spelt.EndsWith(" UTC", StringComparison.Ordinal))
            spelt = $"{spelt[..^4]}Z";
        var dayEnd = Hour24().Replace(spelt, "00");
        var ticks = Parse(dayEnd) + (dayEnd == spelt ? 0 : TimeSpan.TicksPerDay);
        return ticks <= DateTime.MaxValue.Ticks ? ticks : null;
    }

    private static bool HasYear(string text) =>
        text.Split([' ', '-', '/', ',', '.'], StringSplitOptions.RemoveEmptyEntries)
            .Where(part => part.All(char.IsAsciiDigit))
            .ToList()
            is var numbers
        && (numbers.Exists(number => number.Length == 4) || (numbers.Count > 1 && text.Any(char.IsAsciiLetter)));

    private static string FullYear(string year) =>
        year.Length == 4 ? year : $"{CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(Whole(year))}";

    private static string TimeOfDay(string text)
    {
        var time = text.TrimStart('T', '_', ',', ' ').Replace(',', '.');
        return time.TakeWhile(char.IsAsciiDigit).Count() switch
        {
            6 => time.Insert(4, ":").Insert(2, ":"),
            4 => time.Insert(2, ":"),
            3 => time.Insert(1, ":"),
            1 or 2 when time.Length <= 2 => $"{time}:00",
            1 or 2 when time.Count('.') is 1 or 2 && !time.Contains(':') => time.Replace('.', ':'),
            _ => time,
        };
    }

    // Reads hours:minutes or hours:minutes:seconds with no date. The hours may exceed 24, as on a logger that counts
    // the time since it started.
    private static long? Elapsed(string text)
    {
        var parts = text.Replace(',', '.').Split(':');
        if (parts.Length is not (2 or 3))
            return null;
        var (ticks, unit) = (0m, (decimal)TimeSpan.TicksPerHour);
        foreach (var (index, part) in parts.Index())
        {
            var styles = index == parts.Length - 1 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            if (
                !decimal.TryParse(part, styles, CultureInfo.InvariantCulture, out var number)
                || number >= (index == 0 ? 1_000_000 : 60)
            )
            {
                return null;
            }

            (ticks, unit) = (ticks + (number * unit), unit / 60);
        }
        return (long)ticks;
    }

    [GeneratedRegex(@"^[0-9]+:[0-9:.,]+ ?([AaPp][Mm]|Z)?$")]
    private static partial Regex ClockOnly();

    [GeneratedRegex(@"(?<=[0-9])[ T]0?0:00(:00(\.0+)?)?$")]
    private static partial Regex Midnight();

    [GeneratedRegex(@"(?<=[ T])24(?=:0?0(:0?0(\.0+)?)?(?![0-9:.]))")]
    private static partial Regex Hour24();

    [GeneratedRegex(@"^([0-9]{1,4} [0-9]{1,2} [0-9]{1,4})((?: [0-9:.]+){0,3})$")]
    private static partial Regex CalendarParts();

    [GeneratedRegex(
        @"(?:(?<=[0-9] ?)Z|\b(?:UTC|GMT)|(?:\b(?:UTC|GMT)|(?<=(?::[0-9]{2}|T[0-9]{4,6})(?:[.,][0-9]+)? ?))"
            + @"(?<sign>[+-])(?<hours>[0-9]{1,2}):?(?<minutes>[0-9]{2})?)[)\]]?$"
    )]
    private static partial Regex Zone();
}
