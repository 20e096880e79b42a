using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

public sealed partial record Scenario
{
    internal ScenarioSource Source { get; init; } = ScenarioSource.Code;

    /// <summary>The absolute path or pattern of each file that the scenario names.</summary>
    internal IReadOnlyList<string> Files
    {
        get
        {
            var document = new ScenarioDocument(ScenarioSource.Code, withDefaults: false);
            document.Describe(this, typeof(Scenario));
            return document.Files;
        }
    }

    /// <summary>
    /// Reads a YAML or JSON file, applies overrides such as <c>tasks.0.nodes=20</c> and checks the result.
    /// </summary>
    /// <exception cref="InputException">The file or an override cannot be used.</exception>
    public static Scenario Load(string path, IEnumerable<string>? overrides = null) =>
        Read(TextFile.Read(path, Limits.ScenarioBytes), path, Path.GetDirectoryName(Path.GetFullPath(path)), overrides);

    /// <summary>
    /// As <see cref="Load"/>, from text. Its paths start in the folder given, or else in the current one.
    /// </summary>
    /// <exception cref="InputException">The text or an override cannot be used.</exception>
    public static Scenario Parse(string yaml, string? folder = null, IEnumerable<string>? overrides = null)
    {
        const string Name = "<scenario>";
        ArgumentNullException.ThrowIfNull(yaml);
        return yaml.Length > Limits.ScenarioBytes
            ? throw InputFile.TooLarge(Name, Limits.ScenarioBytes)
            : Read(
                TextDecoding.Tidy(yaml),
                Name,
                FilePaths.Resolve(folder is null or "" ? "." : folder, null),
                overrides
            );
    }

    /// <summary>
    /// A checked copy with overrides such as <c>faults.0.rate=0.1</c> or <c>code=null</c> applied in order.
    /// </summary>
    /// <exception cref="InputException">An override cannot be used.</exception>
    public Scenario With(params string[] overrides) =>
        // Default values are left out of the document. If an override changed a fault's kind, the old kind's defaults
        // would otherwise remain as unknown keys.
        Build(
            new ScenarioDocument(Source, withDefaults: false).Describe(this, typeof(Scenario)),
            Source.Folder,
            overrides
        );

    /// <summary>
    /// YAML that reads back as an equal scenario, with every default filled in and every path absolute.
    /// </summary>
    public string ToYaml() =>
        YamlWriter.Write(
            (YamlMapping)new ScenarioDocument(ScenarioSource.Code, withDefaults: true).Describe(this, typeof(Scenario))
        );

    /// <summary>Whether every key has the same value, lists item by item, wherever the two were read from.</summary>
    public bool Equals(Scenario? other) =>
        ReferenceEquals(this, other) || (other is not null && ToYaml() == other.ToYaml());

    /// <inheritdoc/>
    public override int GetHashCode() => ToYaml().GetHashCode(StringComparison.Ordinal);

    /// <summary>Whether a file is meant as a scenario: by its name, or as JSON with a network and tasks.</summary>
    internal static bool IsIn(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".yaml" or ".yml" => true,
            ".json" => InputFile.Of(path) is { Length: <= Limits.ScenarioBytes } file
                && file.ReadAll() is var bytes
                && bytes.AsSpan().IndexOf("\"network\""u8) >= 0
                && bytes.AsSpan().IndexOf("\"tasks\""u8) >= 0,
            _ => false,
        };

    /// <summary>
    /// Makes an error that points at a key such as tasks.0.query. If the key was left out, it points at the nearest
    /// enclosing key that was written.
    /// </summary>
    internal InputException Error(string path, string cause, string remedy)
    {
        var place = Source.PlaceOf(path);
        return place.Error(
            place.File is null && !cause.StartsWith(path, StringComparison.Ordinal) ? $"{path}: {cause}" : cause,
            remedy
        );
    }

    /// <summary>Makes every check that needs no files.</summary>
    internal void Validate()
    {
        new ValueChecks(this).Check();
        new ScenarioChecks(this).Check();
    }

    internal string TaskName(int index) => Tasks[index].Name ?? $"task{index + 1}";

    private static Scenario Read(string text, string name, string? folder, IEnumerable<string>? overrides) =>
        Build(YamlReader.Read(text, line => new Place(name, line)), folder, overrides);

    private static Scenario Build(YamlValue document, string? folder, IEnumerable<string>? overrides)
    {
        var scenario = ScenarioBinder.Bind(Override.Apply(document, overrides ?? []), folder);
        scenario.Validate();
        return scenario;
    }
}
