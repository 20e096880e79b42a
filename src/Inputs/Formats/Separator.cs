using Earshot.Inputs.Cells;

namespace Earshot.Inputs.Formats;

/// <summary>Works out what separates a table's cells.</summary>
internal static class Separator
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>The separator of a format that needs none, such as a workbook or JSON.</summary>
    public const char None = '\0';

    private const int SampleLines = 200;
    private const int SampleLetters = 10_000;

    // The candidate separators in order of preference: a tie goes to the one that is less likely to occur inside a
    // cell.
    private const string Marks = "\t;|,";

    public static char Of(IEnumerable<string> text)
    {
        var sample = text.Where(line => !string.IsNullOrWhiteSpace(line) && !RowSplitter.IsComment(line))
            .Take(SampleLines)
            .Select(line => WithoutQuotedText(line[..Math.Min(line.Length, SampleLetters)]).Trim(' '))
            .ToList();
        var (lines, mark) = Marks
            .Select(mark => (Lines: sample.Count(line => Splits(line, mark)), mark))
            .MaxBy(each => each.Lines);
        var spaced = sample.Count(line => line.Any(char.IsAsciiDigit) && Words(line).Length > 1);
        if (lines * 2 < spaced || (mark == '\t' && lines > 0 && TabsOnlyAlign(sample)))
            return Blanks;
        return lines > 0 ? mark : ',';
    }

    /// <summary>The separator that a first line such as sep=; names, as Excel reads it.</summary>
    public static char? Declared(string line) =>
        line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
        && line is [_, _, _, _, var mark]
        && Marks.Contains(mark)
            ? mark
            : null;

    public static string Name(char mark) =>
        mark switch
        {
            Blanks => "spaces",
            '\t' => "tabs",
            ';' => "semicolons",
            ',' => "commas",
            _ => $"'{mark}'",
        };

    // Each quoted stretch becomes one digit, which keeps its place as a cell and hides the marks inside it.
    private static string WithoutQuotedText(string line)
    {
        var kept = new System.Text.StringBuilder();
        for (var at = 0; at < line.Length; at++)
        {
            // A quote inside a cell, such as the seconds of an angle, opens nothing.
            var opens = line[at] == '"' && (at == 0 || line[at - 1] is ' ' or '"' || Marks.Contains(line[at - 1]));
            kept.Append(opens ? '0' : line[at]);
            if (opens)
                at = line.IndexOf('"', at + 1) is >= 0 and var end ? end : line.Length;
        }
        return kept.ToString();
    }

    private static bool Splits(string line, char mark) =>
        mark switch
        {
            '\t' => line.Trim().Split('\t') is { Length: > 1 } cells
                && !cells[..^1].All(cell => cell.TrimEnd() is [.., ',' or ';'] or ""),
            ',' => line.Contains(',') && !OnlyDecimalCommas(line),
            _ => line.Contains(mark),
        };

    private static bool OnlyDecimalCommas(string line) =>
        line.Split([' ', '\t', ';', '|'], StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
        && words
            .Where(word => word.Contains(','))
            .All(word =>
                word.Split(',') is [[.., >= '0' and <= '9'], [>= '0' and <= '9', ..]] && Numeral.IsNumber(word)
            );

    // Whether tabs are only used to line up the columns of a table typed by hand. If so, two tabs in a row do not mean
    // an empty cell, and the table is split at any run of blanks.
    private static bool TabsOnlyAlign(List<string> sample)
    {
        var rows = sample.SkipWhile(line => !line.Contains('\t')).ToList();
        return rows.DistinctBy(line => Words(line).Length).Count() == 1
            && (
                rows.DistinctBy(line => line.TrimEnd().Count('\t')).Count() > 1
                || rows.All(line => line.Contains("\t\t", StringComparison.Ordinal))
            );
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
}
