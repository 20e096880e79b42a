using System.Buffers;
using System.Globalization;

namespace Earshot.Inputs.Cells;

/// <summary>Reads an angle such as 48°51'18.5"N, N 48 51.3, -3:00:12 or 3.5W.</summary>
internal static class Degrees
{
    // The last three characters are how the degree sign appears when a file is from DOS or a Mac, or was encoded as
    // UTF-8 twice.
    private const string DegreeMarks = "°º˚d:ø¡Â";
    private const string MinuteMarks = "'′’‘´m:";
    private const string SecondMarks = "\"″”“'′’´";

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.");

    /// <summary>
    /// Returns the signed angle in degrees and its hemisphere's letter, which is '\0' if it has none. Null if the text
    /// is not an angle.
    /// </summary>
    public static (double Value, char Hemisphere)? Parse(string cell)
    {
        var text = cell.Replace('\u2212', '-').Replace(',', '.').AsSpan();
        var hemisphere = default(char);
        // In 48d51m18s the last letter stands for seconds, not for south.
        if (text.Length > 1 && IsHemisphere(text[^1]) && !(text[^1] == 's' && text.Contains('m')))
        {
            hemisphere = char.ToUpperInvariant(text[^1]);
            text = text[..^1];
        }
        else if (text.Length > 1 && IsHemisphere(text[0]))
        {
            hemisphere = char.ToUpperInvariant(text[0]);
            text = text[1..];
        }
        text = text.Trim();
        var negative = text.StartsWith('-');
        if (negative && hemisphere != default)
            return null;
        return Magnitude(negative || text.StartsWith('+') ? text[1..] : text) is { } value
            ? (negative || hemisphere is 'S' or 'W' ? -value : value, hemisphere)
            : null;
    }

    private static bool IsHemisphere(char letter) => char.ToUpperInvariant(letter) is 'N' or 'S' or 'E' or 'W';

    private static double? Magnitude(ReadOnlySpan<char> text)
    {
        var (value, unit) = (0.0, 1.0);
        foreach (var marks in (string[])[DegreeMarks, MinuteMarks, SecondMarks + "s"])
        {
            var length = text.IndexOfAnyExcept(Digits) is >= 0 and var end ? end : text.Length;
            if (
                !double.TryParse(
                    text[..length],
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out var number
                ) || (unit > 1 && number >= 60)
            )
            {
                return null;
            }

            (value, unit) = (value + (number / unit), unit * 60);
            var hasFraction = text[..length].Contains('.');
            text = text[length..].TrimStart(marks + " \u00A0");
            if (text.IsEmpty)
                return value;
            if (hasFraction)
                return null;
        }
        return null;
    }
}
