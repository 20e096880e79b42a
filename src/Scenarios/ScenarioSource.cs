namespace Earshot.Emulation.Scenarios;

/// <summary>
/// Where a scenario came from: the folder that its relative file paths start from, and where each key was written. Keys
/// are looked up by their dotted path, such as tasks.0.query.
/// </summary>
internal sealed record ScenarioSource(string? Folder, IReadOnlyDictionary<string, Place> Places)
{
    public static ScenarioSource Code { get; } = new(null, new Dictionary<string, Place>());

    /// <summary>The place of a key or, if it was left out, of its nearest ancestor.</summary>
    public Place PlaceOf(string path)
    {
        Place? place;
        while (!Places.TryGetValue(path, out place) && path.Length > 0)
            path = path[..Math.Max(0, path.LastIndexOf('.'))];
        return place ?? Place.Code;
    }
}
