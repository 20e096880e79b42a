using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Earshot.Inputs.Text;

namespace Earshot.Reports.Files;

/// <summary>Writes CSV in which text stays text: nothing in it reads as a formula in a spreadsheet.</summary>
internal sealed class CsvFile : IDisposable
{
    // Spreadsheets in some locales split at semicolons and tabs too.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private static readonly CsvConfiguration Configuration = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    private readonly StreamWriter writer;
    private readonly CsvWriter csv;

    /// <param name="header">Empty if the stream continues a file that has its header already.</param>
    public CsvFile(Stream stream, params ReadOnlySpan<object?> header)
    {
        writer = new StreamWriter(stream, bufferSize: 1 << 14, leaveOpen: true);
        csv = new CsvWriter(writer, Configuration);
        if (!header.IsEmpty)
            Write(header);
    }

    /// <summary>Null is an empty cell, and an enum is its name in lower case.</summary>
    public void Write(params ReadOnlySpan<object?> cells)
    {
        foreach (var cell in cells)
        {
            if (cell is string text)
            {
                csv.WriteField(IsFormula(text) ? $"'{text}" : text, shouldQuote: text.AsSpan().ContainsAny(NeedQuotes));
            }
            else
            {
                csv.WriteField(
                    cell is Enum value ? Wording.Name(value) : Convert.ToString(cell, CultureInfo.InvariantCulture),
                    shouldQuote: false
                );
            }
        }

        csv.NextRecord();
    }

    /// <summary>Writes lines as they are, so they must hold no text of the user's.</summary>
    public void WriteVerbatim(ReadOnlySpan<char> lines) => writer.Write(lines);

    public void Dispose() => csv.Dispose();

    /// <summary>CsvHelper's own escaping would also mark a negative number, and miss a formula after a space.</summary>
    private static bool IsFormula(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
