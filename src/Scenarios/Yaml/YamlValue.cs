namespace Earshot.Emulation.Scenarios;

/// <summary>Where a value was written: a file and its line, an override, or nowhere if it was built in code.</summary>
internal sealed record Place(string? File, int? Line)
{
    public static Place Code { get; } = new(null, null);

    public InputException Error(string cause, string remedy) => new(File, Line, cause, remedy);
}

/// <summary>
/// A value in a YAML document, with the place where it was written. Values are immutable, because YAML aliases share
/// them.
/// </summary>
internal abstract record YamlValue(Place Place)
{
    public bool IsNull => this is YamlScalar { Quoted: false, Text: "" or "~" or "null" or "Null" or "NULL" };
}

internal sealed record YamlScalar(Place Place, string Text, bool Quoted = false) : YamlValue(Place);

internal sealed record YamlList(Place Place, IReadOnlyList<YamlValue> Items) : YamlValue(Place);

internal sealed record YamlMapping(Place Place, IReadOnlyList<YamlEntry> Entries) : YamlValue(Place)
{
    public YamlEntry? Find(string name) => Entries.FirstOrDefault(entry => entry.Name == name);
}

/// <summary>A key, where it stands, and its value.</summary>
internal sealed record YamlEntry(Place Place, string Name, YamlValue Value);
