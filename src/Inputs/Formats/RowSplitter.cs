using System.Buffers;
using System.Text.RegularExpressions;
using Earshot.Emulation;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>
/// Splits lines into cells. Unlike a general CSV reader, it keeps a stray quote from swallowing the rows below it.
/// </summary>
internal static partial class RowSplitter
{
    private const int MostLinesInRow = 32;

    private static readonly SearchValues<char> Binary = SearchValues.Create("\x01\x02\x03\x04\x05\x06\a\b\uFFFD");

    public static IEnumerable<TableRow> Split(string path, TextLines text, char mark)
    {
        using var lines = text.Read().GetEnumerator();
        var ahead = new List<TextLine>();
        bool Has(int count)
        {
            while (ahead.Count < count && lines.MoveNext())
                ahead.Add(lines.Current);
            return ahead.Count >= count;
        }

        for (int used; Has(1); ahead.RemoveRange(0, used))
        {
            (var row, used) = (Split(path, ahead[0], mark), 1);
            // A quoted cell may hold line breaks, and then ends on the next line that has an odd number of quotes.
            if (row is { HasBrokenQuote: true, IsComment: false } && mark != Separator.Blanks)
            {
                var last = 1;
                while (last < MostLinesInRow && Has(last + 1) && ahead[last].Text.Count('"') % 2 == 0)
                    last++;
                if (
                    last < ahead.Count
                    && Split(path, Joined(ahead[..(last + 1)]), mark) is { HasBrokenQuote: false } whole
                )
                {
                    (row, used) = (whole, last + 1);
                }
            }
            yield return row;
        }
    }

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#' or '%', ..] or ['/', '/', ..] && !ErrorValue().IsMatch(line.TrimStart());

    public static string[] Uncommented(string[] cells) =>
        cells[0].TrimStart('#', '%', '/', ' ') is { Length: > 0 } first ? [first, .. cells[1..]] : cells;

    // A spreadsheet's error values, such as #N/A, start with # but are cells and not comments.
    [GeneratedRegex(@"^#(N/A|NAME\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!)")]
    private static partial Regex ErrorValue();

    private static TextLine Joined(List<TextLine> lines) =>
        new(lines[0].Number, string.Join('\n', lines.Select(line => line.Text)), lines[^1].Unfinished);

    private static TableRow Split(string path, TextLine line, char mark)
    {
        var (text, comment) = (line.Text, IsComment(line.Text));
        var marks = text.Count(mark) + (mark == Separator.Blanks ? text.Count('\t') : 0);
        if (marks > Limits.Columns)
        {
            throw new InputException(
                path,
                line.Number,
                $"This row has more than {Limits.Columns:N0} separators.",
                "Check that it is the right file."
            );
        }

        var brokenQuote = false;
        var cells =
            mark == Separator.Blanks
                ? Words(comment ? text.TrimStart().TrimStart('#', '%', '/') : text, out brokenQuote)
            : text.Contains('"') ? Quoted(text, mark, out brokenQuote)
            : text.Split(mark, StringSplitOptions.TrimEntries);
        return new TableRow(line.Number, comment && mark != Separator.Blanks ? Uncommented(cells) : cells)
        {
            IsComment = comment,
            HasBrokenQuote = brokenQuote,
            IsGarbled = text.ContainsAny(Binary),
            Unfinished = line.Unfinished,
        };
    }

    private static string[] Quoted(ReadOnlySpan<char> rest, char mark, out bool brokenQuote)
    {
        var cells = new List<string>();
        for (brokenQuote = false; ; rest = rest[1..])
        {
            rest = rest.TrimStart(mark == '\t' ? " " : " \t");
            // Exports write ="007" to keep a spreadsheet from dropping the zeros.
            var opening =
                rest is ['"', ..] ? 1
                : rest is ['=', '"', ..] ? 2
                : 0;
            var closing = opening == 0 ? -1 : ClosingQuote(rest, opening);
            var after = rest[(closing + 1)..];
            var plain = after[..(after.IndexOf(mark) is >= 0 and var end ? end : after.Length)];
            brokenQuote |= opening > 0 && (closing < 0 || !plain.IsWhiteSpace());
            var cell =
                closing < 0 ? plain.Trim().ToString() : rest[opening..closing].Trim().ToString().Replace("\"\"", "\"");
            cells.Add(cell is ['=', '"', .., '"'] ? cell[2..^1] : cell);
            if ((rest = after[plain.Length..]).IsEmpty)
                return [.. cells];
        }
    }

    private static int ClosingQuote(ReadOnlySpan<char> text, int from)
    {
        for (var at = from; text[at..].IndexOf('"') is >= 0 and var next; at += next + 2)
        {
            if (text[(at + next + 1)..] is not ['"', ..])
                return at + next;
        }
        return -1;
    }

    private static string[] Words(ReadOnlySpan<char> rest, out bool brokenQuote)
    {
        var words = new List<string>();
        brokenQuote = false;
        while (!(rest = rest.TrimStart(" \t")).IsEmpty && (words.Count == 0 || rest is not ['#', ' ', ..]))
        {
            var quoted = rest[0] == '"';
            var end = 0;
            for (var inside = false; end < rest.Length && (inside || rest[end] is not (' ' or '\t')); end++)
                inside ^= quoted && rest[end] == '"';
            var word = rest[..end].ToString();
            rest = rest[end..];
            if (quoted && word is [_, .. var inner, '"'])
                word = inner.Replace("\"\"", "\"", StringComparison.Ordinal);
            else
                brokenQuote |= quoted;
            // A unit in brackets, as in the heading x (m), belongs to the word before it and is not another column.
            if (words.Count > 0 && !quoted && word is ['(', .., ')'] or ['[', .., ']'])
                words[^1] += $" {word}";
            else
                words.Add(word.Trim());
        }
        return [.. words];
    }
}
