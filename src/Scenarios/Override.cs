using System.Globalization;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>
/// One override, such as tasks.0.nodes=20. It is applied to the YAML document before <see cref="ScenarioBinder"/> reads
/// that, so its value is parsed and checked just like one in the file.
/// </summary>
internal sealed class Override
{
    private readonly Place place;
    private readonly string[] steps;
    private readonly YamlValue value;

    private Override(string text)
    {
        place = new Place($"--set {text}", null);
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        steps = parts[0].Split('.');
        if (parts is not [_, { Length: > 0 }] || steps.Contains("") || steps.Length > Limits.ScenarioDepth)
        {
            throw place.Error(
                "An override needs a key and a value.",
                "Write it like tasks.0.nodes=20, or code=null to remove a key."
            );
        }

        value = YamlReader.Read(parts[1], _ => place);
        if (value is YamlScalar { Text: "", Quoted: false })
        {
            throw place.Error(
                "YAML reads this value as nothing.",
                "Put it in quotes, or write null to remove the key."
            );
        }
    }

    public static YamlValue Apply(YamlValue document, IEnumerable<string> overrides) =>
        overrides.Aggregate(document, (changed, text) => new Override(text ?? "").Set(changed, typeof(Scenario), 0));

    // The type is needed to tell a list's index from a numeric node id. Below an unknown key the type is null, and the
    // binder reports that key later.
    private YamlValue Set(YamlValue? current, Type? type, int step, bool oneOrMany = false)
    {
        if (step == steps.Length)
            return value;
        if (current is { IsNull: true })
            current = null;
        if (type is not null && Key.IsList(type))
        {
            return SetItem(
                current is YamlMapping && oneOrMany ? new YamlList(current.Place, [current]) : current,
                Key.ItemOf(type),
                step,
                oneOrMany
            );
        }

        if (type is not null && !Key.IsRecord(type) && !Key.IsDictionary(type))
        {
            throw place.Error(
                $"{PathTo(step)} is a single value, with no keys below it.",
                $"Write {PathTo(step)}=VALUE."
            );
        }

        if (current is not (null or YamlMapping))
        {
            throw current.Place.Error(
                $"{(step == 0 ? "The scenario" : PathTo(step))} must be a mapping of keys.",
                "Write each key, a colon, a space and its value."
            );
        }
        return SetEntry((YamlMapping?)current ?? new YamlMapping(place, []), type, step);
    }

    private YamlMapping SetEntry(YamlMapping mapping, Type? type, int step)
    {
        // An id may hold dots, so it takes the rest of the path.
        var byId = type is not null && Key.IsDictionary(type);
        var name = byId ? string.Join('.', steps[step..]) : steps[step];
        var others = mapping.Entries.Where(entry => entry.Name != name);
        if (byId || step == steps.Length - 1)
        {
            var removes =
                this.value.IsNull
                && (byId || (mapping.Find(name) is not null && KeyOf(type, name) is not { Required: true }));
            return mapping with
            {
                Entries = removes ? [.. others] : [.. others, new YamlEntry(place, name, this.value)],
            };
        }
        var old = mapping.Find(name);
        // Some keys take either a file's path or a mapping with a "file" key. To set a key below such a path, the path
        // is first turned into that mapping.
        if (
            old?.Value is YamlScalar { IsNull: false } path
            && KeyOf(type, name) is { IsFilePath: true }
            && Key.IsRecord(Key.Find(type!, name, list: false, mapping: true)!.Type)
        )
        {
            old = old with { Value = new YamlMapping(path.Place, [new YamlEntry(old.Place, "file", path)]) };
        }
        var key = type is null
            ? null
            : Key.Find(type, name, old?.Value is YamlList, old?.Value is not YamlScalar { IsNull: false });
        var value = Set(old?.Value, key?.Type, step + 1, key?.IsOneOrMany ?? false);
        return mapping with { Entries = [.. others, new YamlEntry(old?.Place ?? place, name, value)] };
    }

    private YamlList SetItem(YamlValue? current, Type itemType, int step, bool oneOrMany)
    {
        if (current is not (null or YamlList))
        {
            throw current.Place.Error(
                $"{PathTo(step)} must be a list.",
                "Put its items in [square brackets], or start each with '- '."
            );
        }

        List<YamlValue> items = [.. (current as YamlList)?.Items ?? []];
        var numbered = int.TryParse(steps[step], NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        if (numbered ? index > items.Count : !oneOrMany || items.Count > 1)
        {
            throw place.Error(
                $"{PathTo(step)} is a list of {items.Count}, with no item {Wording.Quote(steps[step])}.",
                $"Count its items from 0; {PathTo(step)}.{items.Count} adds one."
            );
        }
        var item = Set(items.ElementAtOrDefault(index), itemType, numbered ? step + 1 : step);
        if (index < items.Count)
            items.RemoveAt(index);
        if (!item.IsNull)
            items.Insert(index, item);
        return new YamlList(current?.Place ?? place, items);
    }

    private static Key? KeyOf(Type? record, string name) =>
        record is null ? null : Key.Find(record, name, list: false, mapping: false);

    private string PathTo(int step) => string.Join('.', steps[..step]);
}
