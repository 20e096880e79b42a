using System.Globalization;

namespace Earshot.Emulation;

/// <summary>Phrases for messages to the user.</summary>
internal static class Words
{
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string List(IEnumerable<string> items, int most = 10)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(most));
        return all.Count > most ? string.Create(CultureInfo.InvariantCulture, $"{shown} and {all.Count - most:N0} more") : shown;
    }
}
