using System.Text.Json;
using Earshot.Emulation;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>The values of one row, and the part of the file that they come from.</summary>
internal readonly record struct JsonRecord(JsonPart Part, IEnumerable<(string Heading, string Cell)> Fields);

/// <summary>Something in a JSON file that can be read as a table.</summary>
/// <param name="Part">What holds the records.</param>
internal sealed record JsonList(JsonPart Part, IEnumerable<JsonRecord> Records)
{
    /// <summary>The line number of a header that is built from JSON keys, and so is on no line of the file.</summary>
    private const int NoLine = 0;

    /// <summary>
    /// A header of all the records' keys, followed by a row for each record. If the records are lists, they have no
    /// keys and no header is added.
    /// </summary>
    public IEnumerable<TableRow> Rows(JsonText json)
    {
        var columns = Columns(json);
        var rows = Records.Select(record => Row(json, record, columns)).Where(row => row.Width > 0);
        if (!Records.Take(1).Any(record => record.Part.IsList))
        {
            return rows.Prepend(new TableRow(NoLine, [.. columns.Keys]));
        }
        // A first list with no numbers may be the header. Data is found by having a later line number than the header,
        // but JSON can put both on one line, so this row gets line 0.
        return rows.Select((row, i) => i == 0 && !row.Cells.Any(Numeral.IsNumber) ? row with { Line = NoLine } : row);
    }

    private static TableRow Row(JsonText json, JsonRecord record, OrderedDictionary<string, int> columns)
    {
        var cells = new string[Math.Max(1, columns.Count)];
        Array.Fill(cells, "");
        if (record.Part.Kind == JsonTokenType.None)
        {
            return new(json.LineOf(record.Part), ["?", .. cells[1..]]) { Damage = "This line is not valid JSON." };
        }
        foreach (var (heading, cell) in record.Fields)
        {
            ref var place = ref cells[columns[heading]];
            place =
                place.Length == 0 || place == cell
                    ? cell
                    : throw json.Error(record.Part, $"The key {Wording.Quote(heading)} has two values.", "Remove one.");
        }
        return new(json.LineOf(record.Part), cells);
    }

    private OrderedDictionary<string, int> Columns(JsonText json)
    {
        var (columns, rows) = (new OrderedDictionary<string, int>(), 0L);
        foreach (var record in Records)
        {
            rows++;
            foreach (var (heading, _) in record.Fields)
            {
                columns.TryAdd(heading, columns.Count);
                if (columns.Count > Limits.Columns || rows * columns.Count > Limits.TableCells)
                {
                    throw json.Error(
                        record.Part,
                        $"With {columns.Count:N0} different keys, the records make too large a table.",
                        "Give every record the same few keys."
                    );
                }
            }
        }
        return columns.Count > 0
            ? columns
            : throw new InputException(
                json.Path,
                null,
                "The JSON holds no records.",
                "Check that it is the right file."
            );
    }
}
