using Earshot.Emulation;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>
/// Reads CSV and similar text: one row on each line, with a separator character or blanks between the cells.
/// </summary>
internal static class DelimitedText
{
    public static RawTable Open(InputFile file, ICollection<string> notices)
    {
        NonTextFormats.Refuse(file);
        var lines = new TextLines(file, notices);
        var first = lines.Read().FirstOrDefault(line => !string.IsNullOrWhiteSpace(line.Text)).Text ?? "";
        if (first.AsSpan().TrimStart() is ['<', ..])
        {
            throw new InputException(file.Path, null, "The file looks like XML, not a table.", "Save it as CSV.");
        }
        var declared = Separator.Declared(first);
        var mark = declared ?? Separator.Of(lines.Read().Select(line => line.Text));
        var rows = RowSplitter.Split(file.Path, lines, mark).Where(row => row.Width > 0).Skip(declared is null ? 0 : 1);
        return new RawTable($"text, with {Separator.Name(mark)} between the cells", rows, mark);
    }
}
