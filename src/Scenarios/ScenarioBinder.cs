using System.Collections;
using System.Globalization;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>
/// Turns a parsed YAML document into a <see cref="Scenario"/> and the records inside it. <see cref="Scenario.Load"/>,
/// <see cref="Scenario.Parse"/> and <see cref="Scenario.With"/> all call it, after any overrides have been applied to
/// the document.
/// <para>
/// It walks the document and the record types together, and uses <see cref="Key"/> to find the property for each entry.
/// It refuses unknown keys, missing required keys and values of the wrong type. Ranges and combinations of keys are
/// checked afterwards, by <see cref="ValueChecks"/> and <see cref="ScenarioChecks"/>, which also apply to scenarios
/// built in code.
/// </para>
/// <para>
/// It records the file and line of every key in a <see cref="ScenarioSource"/>, so that later errors can point at the
/// right place.
/// </para>
/// </summary>
internal sealed class ScenarioBinder
{
    private readonly Dictionary<string, Place> places = [];
    private readonly string? folder;

    private ScenarioBinder(string? folder) => this.folder = folder;

    public static Scenario Bind(YamlValue document, string? folder)
    {
        var binder = new ScenarioBinder(folder);
        binder.places[""] = document.Place;
        return (Scenario)binder.BindRecord(document, typeof(Scenario), "") with
        {
            Source = new ScenarioSource(folder, binder.places),
        };
    }

    /// <summary>Fills one of a scenario's records from a document of its own.</summary>
    public static T BindPart<T>(YamlValue document) =>
        (T)new ScenarioBinder(folder: null) { places = { [""] = document.Place } }.BindRecord(document, typeof(T), "");

    private object Bind(YamlValue value, Type type, string path, Key key)
    {
        if (Key.IsRecord(type))
            return BindRecord(value, type, path);
        if (Key.IsList(type))
        {
            return BindList(
                value is YamlMapping && key.IsOneOrMany ? new YamlList(value.Place, [value]) : value,
                Key.ItemOf(type),
                path,
                key
            );
        }

        if (Key.IsDictionary(type))
            return BindDictionary(value, type, path, key);
        if (value is not YamlScalar scalar)
            throw Mismatch(value, path, "a single value", "Give one value, in quotes if it holds brackets or a colon.");
        return key.IsFilePath ? FilePaths.Resolve(scalar.Text, folder) : BindScalar(scalar, type, path);
    }

    private object BindRecord(YamlValue value, Type type, string path)
    {
        if (value is not YamlMapping mapping)
        {
            var example = type.IsAbstract
                ? Key.Kind
                : (Key.Of(type).FirstOrDefault(key => key.Required) ?? Key.Of(type)[0]).Name;
            throw Mismatch(
                value,
                path,
                "a mapping of keys",
                $"Write keys such as '{example}: ...' there, with a space after each colon."
            );
        }
        var kind = type.IsAbstract ? ChooseKind(mapping, type, path) : type;
        var (record, keys) = (Activator.CreateInstance(kind)!, Key.Of(kind));
        foreach (var entry in mapping.Entries)
        {
            // Two entries are not properties: "kind" has already chosen the record, and "$schema" is only for editors.
            if ((type.IsAbstract && entry.Name == Key.Kind) || (path.Length == 0 && entry.Name == "$schema"))
                continue;
            var key = Key.Find(kind, entry.Name, entry.Value is YamlList, entry.Value is YamlMapping)
                ?? throw UnknownKey.Error(entry, kind, path);
            var keyPath = Key.Join(path, key.Name);
            places[keyPath] = entry.Place;
            if (!entry.Value.IsNull)
                key.Property.SetValue(record, Bind(entry.Value, key.Type, keyPath, key));
        }
        if (
            Array.Find(keys, key => key.Required && mapping.Find(key.Name) is null or { Value.IsNull: true }) is
            { } missing
        )
        {
            throw (mapping.Find(missing.Name)?.Place ?? places[path]).Error(
                $"{Subject(path)} has no {missing.Name}.",
                $"Give it a value for '{missing.Name}'."
            );
        }
        return record;
    }

    private static Type ChooseKind(YamlMapping mapping, Type type, string path)
    {
        var kinds = Key.KindsOf(type).ToDictionary(kind => Key.KindName(kind)!);
        if (mapping.Find(Key.Kind)?.Value is not YamlScalar { IsNull: false } given)
        {
            throw mapping.Place.Error(
                $"{path} has no {Key.Kind}.",
                $"Set '{Key.Kind}' to one of: {string.Join(", ", kinds.Keys)}."
            );
        }

        return Choose(given, kinds, Key.Join(path, Key.Kind));
    }

    private static T Choose<T>(YamlScalar given, Dictionary<string, T> choices, string path) =>
        choices.TryGetValue(given.Text, out var choice)
            ? choice
            : throw given.Place.Error(
                $"{path} cannot be {Wording.Quote(given.Text)}.",
                Suggestion.Remedy(given.Text, choices.Keys)
            );

    private Array BindList(YamlValue value, Type itemType, string path, Key key)
    {
        if (value is not YamlList list)
            throw Mismatch(value, path, "a list", "Put its items in [square brackets], or start each with '- '.");
        var items = Array.CreateInstance(itemType, list.Items.Count);
        for (var index = 0; index < items.Length; index++)
        {
            places[$"{path}.{index}"] = list.Items[index].Place;
            items.SetValue(Bind(list.Items[index], itemType, $"{path}.{index}", key), index);
        }
        return items;
    }

    private IDictionary BindDictionary(YamlValue value, Type type, string path, Key key)
    {
        if (value is not YamlMapping mapping)
            throw Mismatch(value, path, "a mapping", "Write it as {id: value, id: value}.");
        var items = (IDictionary)
            Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(type.GenericTypeArguments))!;
        foreach (var entry in mapping.Entries)
        {
            var id = Accents.Compose(entry.Name);
            if (items.Contains(id))
                throw entry.Place.Error($"The id {Wording.Quote(id)} is given twice.", "Remove one of them.");
            places[$"{path}.{id}"] = entry.Place;
            items[id] = Bind(entry.Value, Key.ItemOf(type), $"{path}.{id}", key);
        }
        return items;
    }

    private static object BindScalar(YamlScalar scalar, Type type, string path)
    {
        if (type == typeof(string))
            return Accents.Compose(scalar.Text);
        if (type.IsEnum)
            return Enum.Parse(type, Choose(scalar, Enum.GetNames(type).ToDictionary(Key.Spell), path));
        if (type == typeof(TimeSpan))
        {
            return Durations.Parse(scalar.Text)
                ?? throw Mismatch(
                    scalar,
                    path,
                    "a duration of 0 or more",
                    "Write a number and a unit, such as 40us, 1ms, 2.5s, 1min or 7d."
                );
        }

        if (type == typeof(bool))
        {
            return scalar.Text.ToLowerInvariant() switch
            {
                "true" or "yes" or "on" => true,
                "false" or "no" or "off" => false,
                _ => throw Mismatch(scalar, path, "true or false", "Write one of those two."),
            };
        }
        return BindNumber(scalar, type, path);
    }

    private static object BindNumber(YamlScalar scalar, Type type, string path)
    {
        var text = InDecimal(scalar.Text.Replace("_", "", StringComparison.Ordinal));
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || !double.IsFinite(number)
        )
        {
            throw Mismatch(
                scalar,
                path,
                "a finite number",
                "Write digits with a point for decimals, and no unit or commas."
            );
        }

        if (type == typeof(double))
            return number;
        var largest = type == typeof(int) ? int.MaxValue : long.MaxValue;
        // A double would lose the last digits of a large seed.
        if (
            !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
            || exact > largest
            || exact < -largest - 1
        )
        {
            throw scalar.Place.Error(
                $"{path} is out of range at {Wording.Quote(scalar.Text)}.",
                $"Use a whole number no larger than {largest}."
            );
        }

        if (!decimal.IsInteger(exact) || (exact == 0 && number != 0))
            throw Mismatch(scalar, path, "a whole number", "Leave out the fraction.");
        return Convert.ChangeType(exact, type, CultureInfo.InvariantCulture);
    }

    /// <summary>YAML also writes whole numbers as 0x1F and 0o17. Anything else is returned as it is.</summary>
    private static string InDecimal(string text)
    {
        const int MostDigits = 32;
        var radix = text switch
        {
            ['0', 'x', _, ..] => 16,
            ['0', 'o', _, ..] => 8,
            _ => 0,
        };
        if (radix == 0 || text.Length - 2 > MostDigits)
            return text;
        var digits = text[2..].Select(digit => "0123456789abcdef".IndexOf(char.ToLowerInvariant(digit))).ToList();
        return digits.TrueForAll(digit => digit >= 0 && digit < radix)
            ? digits
                .Aggregate(UInt128.Zero, (sum, digit) => (sum * (uint)radix) + (uint)digit)
                .ToString(CultureInfo.InvariantCulture)
            : text;
    }

    private static InputException Mismatch(YamlValue value, string path, string wanted, string remedy)
    {
        var found = value switch
        {
            YamlScalar { Text: "" } => "empty",
            YamlScalar scalar => Wording.Quote(scalar.Text),
            YamlList => "a list",
            _ => "a mapping",
        };
        return value.Place.Error($"{Subject(path)} must be {wanted}, but is {found}.", remedy);
    }

    private static string Subject(string path) => path.Length == 0 ? "The scenario" : path;
}
