using System.Buffers;
using System.Globalization;

namespace Earshot.Inputs.Cells;

/// <summary>Recognises the ways in which a cell can write a number or a missing value.</summary>
internal static class Numeral
{
    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(".,'\u2019 \u00A0\u202F\u2009");
    private static readonly HashSet<string> MissingWords = new(
        ["", "NA", "N/A", "#N/A", "NaN", "-NaN", "null", "None"],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsMissing(string cell) => MissingWords.Contains(cell);

    public static bool IsNumber(string cell) => ToDouble(Respell(cell, out _, out _)) is not null;

    /// <summary>Whether it is digits alone, with or without a sign.</summary>
    public static bool IsInteger(string cell) =>
        cell.AsSpan().TrimStart("+-") is { Length: > 0 } digits && !digits.ContainsAnyExceptInRange('0', '9');

    public static double? ToDouble(string? plain) =>
        double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>
    /// Rewrites a number with a decimal point and no thousands separators, and reports which marks it had. A single
    /// point or comma is taken as the decimal mark. Null if the digits are grouped wrongly.
    /// </summary>
    public static string? Respell(string cell, out char decimalMark, out char groupMark)
    {
        (decimalMark, groupMark) = (default, default);
        var text = cell.Replace('\u2212', '-');
        var last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last >= 0 && text.IndexOf(text[last]) == last)
            decimalMark = text[last];
        var whole = decimalMark == default ? text : text.AsSpan(0, last);
        if (whole.IndexOfAny(GroupMarks) is not (>= 0 and var group))
            return text.Replace(',', '.');
        groupMark = whole[group];
        var groups = whole.ToString().Split(groupMark);
        if (
            !StartsGroups(groups[0])
            || groups.Skip(1).Any(digits => digits.Length != 3 || !digits.All(char.IsAsciiDigit))
        )
        {
            return null;
        }

        return string.Concat(groups) + text[whole.Length..].Replace(',', '.');
    }

    private static bool StartsGroups(ReadOnlySpan<char> text) =>
        text.TrimStart("+-") is { Length: >= 1 and <= 3 } digits
        && digits[0] != '0'
        && !digits.ContainsAnyExceptInRange('0', '9');

    /// <summary>
    /// Whether the point in a result of <see cref="Respell"/>, such as 1.234, could also have been a thousands
    /// separator.
    /// </summary>
    public static bool IsAmbiguous(string? plain, char groupMark) =>
        groupMark == default
        && plain is [.., '.', _, _, _]
        && StartsGroups(plain.AsSpan(..^4))
        && !plain.AsSpan(^3..).ContainsAnyExceptInRange('0', '9');
}
