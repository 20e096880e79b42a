using System.Globalization;
using System.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>Writes a document as YAML, with each flat mapping or list on one line where that fits.</summary>
internal static class YamlWriter
{
    private const int Width = 110;

    private static readonly string[] Keywords = ["null", "true", "false", "yes", "no", "on", "off", "y", "n"];

    public static string Write(YamlMapping document) => string.Concat(Block(document, 0).Select(line => line + "\n"));

    private static IEnumerable<string> Block(YamlValue value, int column) =>
        value is YamlMapping mapping
            ? mapping.Entries.SelectMany(entry => Labelled($"{Name(entry)}:", entry.Value, column))
            : ((YamlList)value).Items.SelectMany(item => Labelled("-", item, column));

    private static IEnumerable<string> Labelled(string label, YamlValue value, int column)
    {
        if (
            IsFlat(value)
            && $"{label} {Flow(value)}" is var line
            && (column + line.Length <= Width || !Children(value).Any())
        )
        {
            return [line];
        }

        var lines = Block(value, column + 2);
        return label == "-"
            ? lines.Select((each, index) => (index == 0 ? "- " : "  ") + each)
            : lines.Select(each => "  " + each).Prepend(label);
    }

    private static IEnumerable<YamlValue> Children(YamlValue value) =>
        (value as YamlMapping)?.Entries.Select(entry => entry.Value) ?? (value as YamlList)?.Items ?? [];

    private static bool IsFlat(YamlValue value) =>
        Children(value).All(child => child is not YamlMapping && IsFlat(child));

    private static string Flow(YamlValue value) =>
        value switch
        {
            YamlScalar scalar => scalar.Quoted ? Text(scalar.Text) : scalar.Text,
            YamlMapping mapping =>
                $"{{{string.Join(", ", mapping.Entries.Select(entry => $"{Name(entry)}: {Flow(entry.Value)}"))}}}",
            _ => $"[{string.Join(", ", Children(value).Select(Flow))}]",
        };

    // YAML 1.1 lists "n" as a boolean, but common readers take it as text, so the code's key n is left unquoted.
    private static string Name(YamlEntry entry) => entry.Name == "n" ? entry.Name : Text(entry.Name);

    // Text is quoted unless every YAML reader would take it as text. Otherwise other tools would read an id such as 007
    // as a number.
    private static string Text(string text)
    {
        if (
            text.Length > 0
            && (char.IsLetter(text[0]) || text[0] == '/')
            && !Keywords.Contains(text, StringComparer.OrdinalIgnoreCase)
            && text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.' or '/')
        )
        {
            return text;
        }
        return $"\"{Escape(text)}\"";
    }

    /// <summary>A text as it stands between double quotes.</summary>
    public static string Escape(string text)
    {
        var quoted = new StringBuilder();
        foreach (var letter in text)
        {
            if (char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFD')
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}");
            else
                quoted.Append(letter is '"' or '\\' ? "\\" : "").Append(letter);
        }
        return quoted.ToString();
    }
}
