using System.Globalization;

namespace Earshot.Inputs.Text;

/// <summary>Phrases for messages to the user.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestItem = 200;

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>
    /// The suffix for a notice that shows only the first of <paramref name="count"/> cases. Empty if there is only one.
    /// </summary>
    public static string MoreLikeIt(int count) => count > 1 ? $" (and {count - 1} more like it)" : "";

    public static string Time(TimeSpan time) =>
        time.TotalSeconds < 1 ? $"{time.TotalMilliseconds:0.###} ms"
        : time.TotalHours < 1 ? $"{time.TotalSeconds:#,0.###} s"
        : $"{time.TotalHours:#,0.###} h";

    /// <summary>An enum's value as scenarios and results spell it.</summary>
    public static string Name(Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>Quotes the user's text for a message, shortened and with invisible characters escaped.</summary>
    public static string Quote(string text) => $"'{Shorten(text, LongestQuote)}'";

    /// <summary>
    /// Cuts a text to at most <paramref name="longest"/> characters plus an ellipsis, and escapes it so that it stays
    /// on one line.
    /// </summary>
    public static string Shorten(string text, int longest) =>
        text.Length <= longest
            ? Escape(text)
            : $"{Escape(text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)])}...";

    /// <summary>
    /// Replaces invisible characters, control codes and text-direction marks with \u escapes, so that they can be seen
    /// and cannot disturb the terminal.
    /// </summary>
    public static string Escape(string text) =>
        text.Any(IsHidden) ? string.Concat(text.Select(letter => IsHidden(letter) ? Code(letter) : $"{letter}")) : text;

    /// <summary>A user's text as a value to paste into a scenario.</summary>
    public static string Yaml(string text) =>
        text.Length > 0
        && text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' or '/' or '-')
        && text.ToLowerInvariant() is not ("null" or "-")
            ? text
            : $"\"{string.Concat(text.Select(Escaped))}\"";

    public static string List(IEnumerable<string> items, int most = 10)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(most).Select(item => Shorten(item, LongestItem)));
        return all.Count > most
            ? string.Create(CultureInfo.InvariantCulture, $"{shown} and {all.Count - most:N0} more")
            : shown;
    }

    private static bool IsHidden(char letter) =>
        char.IsControl(letter)
        || letter is '\u00A0' or '\u200B' or '\uFEFF' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Code(char letter) => $"\\u{(int)letter:X4}";

    private static string Escaped(char letter) =>
        IsHidden(letter) ? Code(letter)
        : letter is '"' or '\\' ? $"\\{letter}"
        : $"{letter}";
}
