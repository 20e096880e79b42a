using System.Globalization;
using System.IO.Compression;
using System.Text;
using Earshot.Emulation;
using Earshot.Inputs.Text;
using ExcelDataReader;

namespace Earshot.Inputs.Formats;

/// <summary>One sheet of an Excel workbook, with each cell spelt as a CSV file would have it.</summary>
internal sealed class WorkbookFormat : ITableFormat
{
    private const string SaveAsCsv = "Save the sheet as CSV or xlsx, or unpack the archive.";

    static WorkbookFormat() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public RawTable? TryOpen(InputFile file, string? sheet, ICollection<string> notices)
    {
        if (file.Start is not [(byte)'P', (byte)'K', 3, 4, ..])
            return null;
        var bytes = file.ReadAll();
        var filled = WithInputErrors(file, () => FilledSheets(file, bytes));
        var chosen = filled.Find(name => sheet is null || name.Equals(sheet, StringComparison.OrdinalIgnoreCase))
            ?? throw (
                filled.Count == 0
                    ? new InputException(file.Path, null, "The workbook is empty.", "Check that it is the right file.")
                    : new InputException(
                        file.Path,
                        null,
                        $"No sheet called {Wording.Quote(sheet!)} holds anything.",
                        Suggestion.Remedy(sheet!, filled)
                    )
            );
        if (sheet is null && filled.Count > 1)
        {
            notices.Add(
                $"{file.Path}: Only the sheet {Wording.Quote(chosen)} was read, and not "
                    + $"{Wording.List(filled.Skip(1).Select(Wording.Quote), 5)}. "
                    + "For another, move it to the front or, for readings, set sensors.table.sheet."
            );
        }
        return new RawTable($"Excel workbook, sheet {Wording.Quote(chosen)}", Rows(file, bytes, chosen));
    }

    private static List<string> FilledSheets(InputFile file, byte[] bytes)
    {
        // Checking the declared lengths is enough, because ZipArchive never unpacks an entry past its declared length.
        using (var archive = new ZipArchive(new MemoryStream(bytes)))
        {
            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.TableBytes)
                throw InputFile.TooLarge(file.Path, Limits.TableBytes, "Unpacked, the file is");
        }

        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        var names = new List<string>();
        do
        {
            if (reader is { VisibleState: "visible", FieldCount: > 0, RowCount: > 0 })
                names.Add(reader.Name);
        } while (reader.NextResult());
        return names;
    }

    private static IEnumerable<TableRow> Rows(InputFile file, byte[] bytes, string sheet)
    {
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        while (reader.Name != sheet && reader.NextResult()) { }
        if ((long)reader.RowCount * reader.FieldCount > Limits.SheetCells)
        {
            throw new InputException(
                file.Path,
                null,
                $"The sheet spans {reader.RowCount:N0} rows and {reader.FieldCount:N0} columns, "
                    + $"which is more than {Limits.SheetCells:N0} cells.",
                "Delete any stray cell far from the table, or save the sheet as CSV."
            );
        }

        for (var line = 1; WithInputErrors(file, () => reader.Read() ? Cells(reader) : null) is { } cells; line++)
        {
            var comment = cells is [var first, ..] && RowSplitter.IsComment(first);
            if (new TableRow(line, comment ? RowSplitter.Uncommented(cells) : cells) is { Width: > 0 } row)
            {
                yield return row with
                {
                    IsComment = comment,
                };
            }
        }
    }

    private static string[] Cells(IExcelDataReader row) =>
        [.. Enumerable.Range(0, row.FieldCount).Select(column => Spell(row, column))];

    private static string Spell(IExcelDataReader row, int column) =>
        row.GetValue(column) switch
        {
            double number => Spell(number, row.GetNumberFormatString(column)),
            DateTime { Year: <= 1899 } clock => Spell(clock.TimeOfDay),
            DateTime moment => moment.ToString(
                moment.TimeOfDay == default && row.GetNumberFormatString(column)?.ContainsAny('h', 'H') != true
                    ? "yyyy-MM-dd"
                    : "yyyy-MM-dd HH:mm:ss.FFF",
                CultureInfo.InvariantCulture
            ),
            TimeSpan elapsed => Spell(elapsed),
            var other => Accents.Compose(Convert.ToString(other, CultureInfo.InvariantCulture)?.Trim() ?? ""),
        };

    // Excel keeps 15 significant digits. It stores an id such as 01150 as a number with the format 00000, so such a
    // format is applied to keep the leading zeros.
    private static string Spell(double number, string? format) =>
        number.ToString(
            format is { Length: > 1 and < 20 } && format.All('0'.Equals) && double.IsInteger(number) ? format : "G15",
            CultureInfo.InvariantCulture
        );

    private static string Spell(TimeSpan time) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{(long)time.TotalHours:00}:{time.Minutes:00}:{time.Seconds + (time.Milliseconds / 1000m):00.###}"
        );

    // ExcelDataReader throws many kinds of exception for a damaged workbook, so nearly all are caught.
    private static T WithInputErrors<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(file.Path, null, "This is an archive, but no readable Excel workbook.", SaveAsCsv);
        }
    }
}
