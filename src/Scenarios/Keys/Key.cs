using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Earshot.Emulation.Scenarios;

/// <summary>
/// Describes one key of the scenario format. Every settable public property of a scenario's records is a key: its name
/// in snake case is the key's name, and its attributes give the key's rules. Reading, writing, overriding and checking
/// a scenario all find the keys through this class, so a new property needs no code in them.
/// </summary>
internal sealed class Key(PropertyInfo property)
{
    /// <summary>The key that chooses among the records derived from an abstract one.</summary>
    public const string Kind = "kind";

    private static readonly ConcurrentDictionary<Type, Key[]> KeysByRecord = new();

    public PropertyInfo Property => property;

    public string Name { get; } = Spell(property.GetCustomAttribute<FormOfAttribute>()?.Property ?? property.Name);

    public Type Type { get; } = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public bool Required { get; } = property.IsDefined(typeof(RequiredMemberAttribute));

    public bool IsFilePath { get; } = property.IsDefined(typeof(FilePathAttribute));

    public bool IsPositive { get; } = property.IsDefined(typeof(PositiveAttribute));

    public bool IsOneOrMany => property.IsDefined(typeof(OneOrManyAttribute));

    public BetweenAttribute? Between { get; } = property.GetCustomAttribute<BetweenAttribute>();

    /// <summary>Its value in a record, or null if it is left out.</summary>
    public object? ValueIn(object record) =>
        property.GetValue(record) is var value && value is "" && property.IsDefined(typeof(EmptyIfAbsentAttribute))
            ? null
            : value;

    /// <summary>
    /// Finds a record's key by name, or returns null. A key can have several forms, each held by its own property (see
    /// <see cref="FormOfAttribute"/>). This picks the form that takes a list or a mapping if the value is one, and
    /// otherwise the first form.
    /// </summary>
    public static Key? Find(Type record, string name, bool list, bool mapping)
    {
        var forms = KindsOf(record).SelectMany(Of).Where(key => key.Name == name).ToList();
        return forms.Find(key => list ? IsList(key.Type) : mapping && IsRecord(key.Type)) ?? forms.FirstOrDefault();
    }

    /// <summary>A record's keys, its own before those that it inherits.</summary>
    public static Key[] Of(Type record) =>
        KeysByRecord.GetOrAdd(record, static type =>
            [
                .. type.GetProperties()
                    .Where(property => property.SetMethod is { IsPublic: true })
                    .Select(property => new Key(property)),
            ]
        );

    /// <summary>
    /// The concrete types that a value of this type can have: the kinds of an abstract record, or else the record
    /// itself.
    /// </summary>
    public static Type[] KindsOf(Type record) =>
        record.GetCustomAttribute<KindsAttribute>(inherit: false)?.Kinds ?? [record];

    /// <summary>
    /// The value of <see cref="Kind"/> that selects a record, such as "loss" for <see cref="LossFault"/>. Null if the
    /// record derives from no other.
    /// </summary>
    public static string? KindName(Type record)
    {
        var root = record;
        while (root.BaseType != typeof(object))
            root = root.BaseType!;
        return root == record ? null : Spell(record.Name[..^root.Name.Length]);
    }

    public static bool IsRecord(Type type) => type.IsClass && type.Assembly == typeof(Key).Assembly;

    public static bool IsList(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);

    public static bool IsDictionary(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>);

    /// <summary>The type of a list's items or of a dictionary's values.</summary>
    public static Type ItemOf(Type collection) => collection.GenericTypeArguments[^1];

    /// <summary>
    /// The items of a list under their indices, or of a dictionary under their names in ordinal order.
    /// </summary>
    public static IEnumerable<(string Name, object? Value)> Items(object collection, Type type)
    {
        var items = ((System.Collections.IEnumerable)collection).Cast<object?>();
        if (IsList(type))
            return items.Select((item, index) => ($"{index}", item));
        var pair = typeof(KeyValuePair<,>).MakeGenericType(type.GenericTypeArguments);
        var (name, value) = (pair.GetProperty("Key")!, pair.GetProperty("Value")!);
        return items
            .Select(item => (Name: (string)name.GetValue(item)!, value.GetValue(item)))
            .OrderBy(item => item.Name, StringComparer.Ordinal);
    }

    /// <summary>A C# name in snake case.</summary>
    public static string Spell(string name)
    {
        var spelt = new System.Text.StringBuilder();
        foreach (var letter in name)
            spelt.Append(char.IsUpper(letter) && spelt.Length > 0 ? "_" : "").Append(char.ToLowerInvariant(letter));
        return spelt.ToString();
    }

    public static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";
}
