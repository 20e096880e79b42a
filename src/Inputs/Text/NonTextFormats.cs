using Earshot.Emulation;

namespace Earshot.Inputs.Text;

/// <summary>
/// Rejects a file that is not plain text, with an error that names the format that its first bytes suggest.
/// </summary>
internal static class NonTextFormats
{
    public const string SaveAsText = "Save it as plain text in UTF-8.";

    private const string ExportAsCsv = "Export the table as CSV.";

    public static void Refuse(InputFile file)
    {
        ReadOnlySpan<byte> bytes = file.Start;
        var (format, remedy) = bytes switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => (
                "a spreadsheet or an archive",
                "Save the sheet as CSV, or unpack the archive."
            ),
            [0x1F, 0x8B, ..]
            or [0xFD, 0x37, 0x7A, 0x58, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [0x37, 0x7A, 0xBC, ..]
            or [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] => (
                "compressed",
                "Unpack it first, or compress it once with gzip."
            ),
            [0x43, 0x44, 0x46, 1 or 2 or 5, ..] or [0x89, 0x48, 0x44, 0x46, ..] => ("NetCDF or HDF5", ExportAsCsv),
            _ when bytes.StartsWith("PAR1"u8) || bytes.StartsWith("SQLite format"u8) => ("a database", ExportAsCsv),
            _ when bytes.StartsWith("%PDF-"u8) || bytes.StartsWith("{\\rtf"u8) => ("a formatted document", SaveAsText),
            _ when bytes.StartsWith("version https://git-lfs"u8) => (
                "a Git LFS pointer",
                "Fetch its content with git lfs pull."
            ),
            _ when IsMostlyBinary(TextDecoding.StartOf(file)) => ("binary data", SaveAsText),
            _ => (null, ""),
        };
        if (format is not null)
            throw new InputException(file.Path, null, $"The file is {format}, not plain text.", remedy);
    }

    // A text log may hold a little noise and runs of zero bytes, so both are tolerated. Random bytes have over three
    // times the share of control codes that is allowed here.
    private static bool IsMostlyBinary(string start) =>
        start.Count(letter => letter is > '\0' and < ' ' and not ('\t' or '\n')) > 8 + (start.Length / 32);
}
