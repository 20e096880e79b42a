using System.Buffers;
using System.Globalization;

namespace Earshot.Host.Files;

/// <summary>Writes CSV in which text stays text: nothing in it reads as a formula in a spreadsheet.</summary>
internal sealed class CsvFile : IDisposable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private readonly StreamWriter writer;

    public CsvFile(Stream stream, params ReadOnlySpan<object?> header)
    {
        writer = new StreamWriter(stream, leaveOpen: true);
        Write(header);
    }

    /// <summary>Null is an empty cell, and an enum is its name in lower case.</summary>
    public void Write(params ReadOnlySpan<object?> cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (i > 0)
                writer.Write(',');
            writer.Write(cells[i] switch
            {
                string text => Quoted(text),
                Enum value => value.ToString().ToLowerInvariant(),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture),
            });
        }

        writer.Write('\n');
    }

    public void Dispose() => writer.Dispose();

    private static string Quoted(string text)
    {
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            text = $"'{text}";
        return !text.AsSpan().ContainsAny(NeedQuotes) ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
