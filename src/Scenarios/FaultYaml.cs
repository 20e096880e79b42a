namespace Earshot.Emulation.Scenarios;

/// <summary>Writes and reads a single fault, in the YAML form that it has in a scenario.</summary>
internal static class FaultYaml
{
    public static string Write(Fault fault) =>
        YamlWriter.Write(
            (YamlMapping)new ScenarioDocument(ScenarioSource.Code, withDefaults: false).Describe(fault, typeof(Fault))
        );

    /// <exception cref="InputException">The text is no fault.</exception>
    public static Fault Read(string yaml) =>
        ScenarioBinder.BindPart<Fault>(YamlReader.Read(yaml, line => new Place("<fault>", line)));
}
