using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Earshot.Emulation;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>Where a value lies in a <see cref="JsonText"/>. A damaged line of JSON Lines has the kind None.</summary>
/// <param name="Key">Its name in the object that holds it. Empty in a list.</param>
internal readonly record struct JsonPart(string Key, JsonTokenType Kind, int Start, int End)
{
    public bool IsObject => Kind == JsonTokenType.StartObject;

    public bool IsList => Kind == JsonTokenType.StartArray;

    public bool IsContainer => IsObject || IsList;
}

/// <summary>
/// A JSON file in which every value can be traced to its line, for error messages. Values are parsed from the bytes on
/// demand and no tree is built, which saves memory.
/// </summary>
internal sealed partial class JsonText
{
    private const int Deepest = 32;
    private const int LongestHeading = 250;

    private static readonly JsonReaderOptions Options = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Deepest,
    };

    private readonly byte[] bytes;
    private readonly List<int> lineStarts = [];

    public JsonText(InputFile file, ICollection<string> notices)
    {
        Path = file.Path;
        using var text = new MemoryStream((int)file.Length + 1);
        foreach (var line in new TextLines(file, notices).Read())
        {
            if (line.Number > lineStarts.Count)
            {
                lineStarts.Add((int)text.Length);
            }
            // Python writes a bare NaN, which is not valid JSON, so it is put in quotes.
            var valid = line.Text.Contains("NaN") ? StringOrNaN().Replace(line.Text, "\"$1$2\"") : line.Text;
            text.Write(Encoding.UTF8.GetBytes(valid));
            text.WriteByte((byte)'\n');
        }
        bytes = text.GetBuffer();
        var whole = new JsonPart("", JsonTokenType.None, 0, (int)text.Length);
        Roots = Lines(whole).Take(2).ToList() is [{ IsObject: true }, _] ? Lines(whole) : Values(whole);
    }

    public string Path { get; }

    /// <summary>The outermost values: one, or one for each line of JSON Lines.</summary>
    public IEnumerable<JsonPart> Roots { get; }

    public int LineOf(JsonPart part) => lineStarts.BinarySearch(part.Start) is var at && at >= 0 ? at + 1 : ~at;

    public InputException Error(JsonPart part, string cause, string remedy) => new(Path, LineOf(part), cause, remedy);

    /// <summary>An object's members or a list's items.</summary>
    public IEnumerable<JsonPart> Inside(JsonPart part) => part.IsContainer ? Values(part) : [];

    /// <summary>The value at a path of keys. If there is none, the result has the kind None.</summary>
    public JsonPart At(JsonPart part, params string[] keys) =>
        keys.Aggregate(part, (outer, key) => Inside(outer).FirstOrDefault(member => member.Key == key));

    /// <summary>
    /// The text of a string, number or boolean, as a table's cell. It is empty for null, an object or a list.
    /// </summary>
    public string Cell(JsonPart part)
    {
        if (part.IsContainer || part.Kind is JsonTokenType.None or JsonTokenType.Null)
        {
            return "";
        }
        var reader = new Utf8JsonReader(bytes.AsSpan(part.Start..part.End));
        return part.Kind == JsonTokenType.String && reader.Read()
            ? Unescaped(ref reader, part)
            : Encoding.UTF8.GetString(bytes.AsSpan(part.Start..part.End));
    }

    /// <summary>
    /// Flattens a value into cells, with headings that give the path to each, such as place.lat and position.1.
    /// </summary>
    public IEnumerable<(string Heading, string Cell)> Fields(JsonPart part, string heading = "")
    {
        if (heading.Length > LongestHeading)
        {
            throw Error(part, $"The key {Wording.Quote(heading)} is too long for a heading.", "Shorten it.");
        }
        var prefix = heading.Length == 0 ? "" : $"{heading}.";
        return part.IsContainer
            ? Inside(part).SelectMany((inner, i) => Fields(inner, prefix + (part.IsList ? $"{i + 1}" : inner.Key)))
            : [(heading, Cell(part))];
    }

    [GeneratedRegex(
        """
            "((?:[^"\\]|\\.)*)"|(NaN)
            """,
        RegexOptions.NonBacktracking
    )]
    private static partial Regex StringOrNaN();

    private IEnumerable<JsonPart> Lines(JsonPart whole)
    {
        for (var start = 0; start < whole.End;)
        {
            var line = whole with { Start = start, End = start = Array.IndexOf(bytes, (byte)'\n', start) + 1 };
            foreach (var value in ValuesOrDamage(line))
            {
                yield return value;
            }
        }
    }

    private List<JsonPart> ValuesOrDamage(JsonPart line)
    {
        try
        {
            return [.. Values(line).Select(value => value.IsContainer ? value : line)];
        }
        catch (InputException)
        {
            return [line];
        }
    }

    private IEnumerable<JsonPart> Values(JsonPart within)
    {
        var (at, state) = (within.Start, new JsonReaderState(Options));
        while (Next(within, ref at, ref state) is { } value)
        {
            yield return value;
        }
    }

    private JsonPart? Next(JsonPart within, ref int at, ref JsonReaderState state)
    {
        var reader = new Utf8JsonReader(bytes.AsSpan(at..within.End), isFinalBlock: true, state);
        try
        {
            if (within.IsContainer && at == within.Start)
            {
                reader.Read();
            }
            if (!reader.Read() || reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                return null;
            }
            var key = "";
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                key = Unescaped(ref reader, within);
                reader.Read();
            }
            var (kind, start) = (reader.TokenType, at + (int)reader.TokenStartIndex);
            reader.Skip();
            (at, state) = (at + (int)reader.BytesConsumed, reader.CurrentState);
            return new JsonPart(key, kind, start, at);
        }
        catch (JsonException error)
        {
            var (line, last) = (LineOf(within) + (int)(error.LineNumber ?? 0), lineStarts.Count);
            throw new InputException(
                Path,
                Math.Min(line, last),
                reader.CurrentDepth >= Deepest - 1 ? $"The JSON is nested more than {Deepest} deep."
                    : line > last ? "The JSON stops before its brackets close, so it was probably cut short."
                    : $"This is not valid JSON, at column {error.BytePositionInLine + 1}.",
                "Correct it, or export the file again."
            );
        }
    }

    private string Unescaped(ref Utf8JsonReader reader, JsonPart place)
    {
        try
        {
            return Accents.Compose(reader.GetString()!.Trim());
        }
        catch (InvalidOperationException)
        {
            throw Error(place, "A \\u escape here is half of a character.", "Correct it, or remove it.");
        }
    }
}
