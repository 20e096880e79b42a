using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>A kind of file that holds a table. It turns bytes into rows, and knows nothing of what they mean.</summary>
internal interface ITableFormat
{
    /// <summary>Opens the file as a table, or returns null if it is not in this format.</summary>
    /// <param name="sheet">Which of several tables in the file to take. Null for the first.</param>
    RawTable? TryOpen(InputFile file, string? sheet, ICollection<string> notices);
}

/// <summary>A table's rows as its format gives them, before the header is found.</summary>
/// <param name="Format">What to call the format in a message.</param>
/// <param name="Rows">Every row that is not blank. The sequence is enumerated more than once.</param>
/// <param name="Mark">What separates the cells, if anything does.</param>
internal sealed record RawTable(string Format, IEnumerable<TableRow> Rows, char Mark = Separator.None);

internal static class TableFormats
{
    private static readonly ITableFormat[] All =
    [
        new WorkbookFormat(),
        new Toa5Format(),
        new K7Format(),
        new JsonFormat(),
    ];

    /// <summary>Opens the file with the first format that recognises it, or as delimited text if none does.</summary>
    public static RawTable Open(InputFile file, string? sheet, ICollection<string> notices) =>
        All.Select(format => format.TryOpen(file, sheet, notices)).FirstOrDefault(table => table is not null)
        ?? DelimitedText.Open(file, notices);
}
