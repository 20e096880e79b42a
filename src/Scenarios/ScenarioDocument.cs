using System.Globalization;

namespace Earshot.Emulation.Scenarios;

/// <summary>
/// Turns a scenario's records back into a YAML document, which is the reverse of <see cref="ScenarioBinder"/>. It is
/// used to write a scenario out, and to apply overrides to one that is already loaded.
/// </summary>
internal sealed class ScenarioDocument(ScenarioSource source, bool withDefaults)
{
    /// <summary>The folder that file paths are written relative to. Null to write absolute paths.</summary>
    public string? RelativeTo { get; init; }

    /// <summary>The paths written so far.</summary>
    public List<string> Files { get; } = [];

    public YamlValue Describe(object? value, Type type, string path = "", bool isFilePath = false)
    {
        var place = source.PlaceOf(path);
        if (value is null)
            return new YamlScalar(place, "null");
        if (Key.IsRecord(type))
            return new YamlMapping(place, [.. Entries(value, path)]);
        if (Key.IsList(type) || Key.IsDictionary(type))
        {
            var items = Key.Items(value, type)
                .Select(item => Entry(item.Name, item.Value, Key.ItemOf(type), path, isFilePath));
            return Key.IsList(type)
                ? new YamlList(place, [.. items.Select(item => item.Value)])
                : new YamlMapping(place, [.. items]);
        }
        return value switch
        {
            string text => new YamlScalar(place, isFilePath ? Spell(text) : text, Quoted: true),
            TimeSpan duration => new YamlScalar(place, Durations.Format(duration)),
            Enum or bool => new YamlScalar(place, Key.Spell(value.ToString()!)),
            _ => new YamlScalar(place, Convert.ToString(value, CultureInfo.InvariantCulture)!),
        };
    }

    private string Spell(string file)
    {
        Files.Add(RelativeTo is null ? FilePaths.Resolve(file, null) : Path.GetRelativePath(RelativeTo, file));
        return Files[^1];
    }

    private IEnumerable<YamlEntry> Entries(object record, string path)
    {
        if (Key.KindName(record.GetType()) is { } kind)
            yield return Entry(Key.Kind, kind, typeof(string), path, isFilePath: false);
        var defaults = withDefaults ? null : Activator.CreateInstance(record.GetType());
        foreach (var key in Key.Of(record.GetType()))
        {
            if (
                key.ValueIn(record) is { } value
                && (withDefaults || key.Required || !value.Equals(key.Property.GetValue(defaults)))
            )
            {
                yield return Entry(key.Name, value, key.Type, path, key.IsFilePath);
            }
        }
    }

    private YamlEntry Entry(string name, object? value, Type type, string parent, bool isFilePath)
    {
        var described = Describe(value, type, Key.Join(parent, name), isFilePath);
        return new YamlEntry(described.Place, name, described);
    }
}
