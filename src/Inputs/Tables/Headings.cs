using System.Globalization;
using Earshot.Emulation;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Tables;

/// <summary>Finds columns by their headings, whatever the case, accents and punctuation.</summary>
internal static class Headings
{
    /// <summary>
    /// Normalises a heading for comparison: only its letters and digits, in lower case and without accents.
    /// </summary>
    public static string Fold(string heading) =>
        string.Concat(heading.ToLowerInvariant().Where(char.IsLetterOrDigit).Select(Accents.Strip));

    /// <summary>
    /// Splits a heading such as x (cm) into its name, normalised by <see cref="Fold"/>, and its unit, which may be
    /// empty.
    /// </summary>
    public static (string Name, string Unit) Split(string heading) =>
        heading.IndexOfAny(['(', '[']) is > 0 and var open
            ? (Fold(heading[..open]), heading[(open + 1)..].TrimEnd(')', ']').Trim())
            : (Fold(heading), "");

    /// <summary>
    /// The column whose heading matches one of <paramref name="names"/>, or -1. The names must be in the form that
    /// <see cref="Fold"/> gives, and earlier ones are preferred.
    /// </summary>
    public static int Find(TableRow header, IEnumerable<string> names)
    {
        var folded = Array.ConvertAll(header.Cells, cell => Split(cell).Name);
        return names.Select(name => Array.IndexOf(folded, name)).FirstOrDefault(column => column >= 0, -1);
    }

    /// <summary>Throws if a column that is used shares its heading with another column.</summary>
    public static void RefuseRepeats(TableFile table, params IEnumerable<int> used)
    {
        if (table.Header is not { } header)
            return;
        var columnsByName = header
            .Columns.Where(column => header[column].Length > 0)
            .ToLookup(column => header[column]);
        foreach (var column in used)
        {
            if (columnsByName[header[column]].ToList() is [var first, var second, ..])
            {
                throw table.Error(
                    header.Line,
                    $"Columns {first + 1} and {second + 1} are both called {Wording.Quote(header[column])}.",
                    "Rename or remove one."
                );
            }
        }
    }

    public static bool IsColumnNumber(string key) => key.All(char.IsAsciiDigit);

    /// <summary>
    /// The text by which a scenario would name a column: its heading if that is unique and not a number, and otherwise
    /// its number counted from 1.
    /// </summary>
    public static string KeyOf(IReadOnlyList<string> headings, int column) =>
        headings.ElementAtOrDefault(column) is { } heading
        && !IsColumnNumber(heading)
        && headings.Count(other => other == heading) == 1
            ? heading
            : $"{column + 1}";

    /// <summary>
    /// The columns that a scenario's key could mean. Exact matches win; if there are none, it ignores case and
    /// punctuation, then a unit in brackets, then the prefix of a nested JSON key.
    /// </summary>
    public static List<int> Matches(TableRow header, string key)
    {
        Func<string, bool>[] tests =
        [
            cell => cell == key.Trim(),
            cell => Fold(cell) == Fold(key),
            cell => Split(cell).Name == Fold(key),
            cell => cell.EndsWith($".{key}", StringComparison.OrdinalIgnoreCase),
        ];
        return tests
            .Take(Fold(key).Length == 0 ? 1 : tests.Length)
            .Select(test => header.Columns.Where(column => test(header[column])).ToList())
            .FirstOrDefault(columns => columns.Count > 0, []);
    }

    /// <summary>The column that a scenario's key names, by number from 1 or by heading.</summary>
    public static int Resolve(TableFile table, string key)
    {
        if (
            int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= 1
            && number <= table.Width
        )
        {
            return number - 1;
        }

        var header = table.Header ?? table.FirstFullRow;
        return (table.Header is null ? [] : Matches(header, key)) switch
        {
            [var column] => column,
            [var first, var second, ..] => throw table.Error(
                header.Line,
                $"Columns {first + 1} and {second + 1} could both be {Wording.Quote(key)}.",
                "Name the column by its number."
            ),
            _ => throw NoSuchColumn(table, key),
        };
    }

    public static InputException NoSuchColumn(TableFile table, string key)
    {
        var header = table.Header ?? table.FirstFullRow;
        var remedy =
            IsColumnNumber(key) || header.Cells.Any(Numeral.IsNumber)
                ? $"Name the column by its heading if it has one, or by a number from 1 to {table.Width}."
                : Suggestion.Remedy(key, [.. header.Cells.Where(cell => cell.Length > 0)]);
        return table.Error(header.Line, $"There is no column {Wording.Quote(key)}.", remedy);
    }
}
