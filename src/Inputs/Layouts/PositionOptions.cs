namespace Earshot.Inputs.Layouts;

/// <summary>A file of positions, and the columns that the scenario names, by heading or by number from 1.</summary>
internal sealed record PositionOptions(string File)
{
    public string? Id { get; init; }

    public string? X { get; init; }

    public string? Y { get; init; }

    public string? Z { get; init; }

    public string? Latitude { get; init; }

    public string? Longitude { get; init; }

    /// <summary>The scenario's radio range, which hints at the unit of the coordinates.</summary>
    public double? Range { get; init; }

    public IEnumerable<string> Columns => new[] { Id, X, Y, Z, Latitude, Longitude }.OfType<string>();

    /// <summary>These options as a line of YAML, which a message can offer for pasting into the scenario.</summary>
    public string Line
    {
        get
        {
            (string Key, string? Value)[] keys =
            [
                ("file", Path.GetFileName(File)),
                ("id", Id),
                ("x", X),
                ("y", Y),
                ("z", Z),
                ("latitude", Latitude),
                ("longitude", Longitude),
            ];
            var given = keys.Where(key => key.Value is not null).Select(key => $"{key.Key}: {Yaml(key.Value!)}");
            return $"positions: {{{string.Join(", ", given)}}}";
        }
    }

    private static string Yaml(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' or '-') && text is not ("null" or "-")
            ? text
            : $"'{string.Concat(text.Where(letter => !char.IsControl(letter))).Replace("'", "''")}'";
}
