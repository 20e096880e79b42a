using System.CommandLine;
using System.Reflection;
using System.Text;
using Earshot.Emulation;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Reports.Files;

namespace Earshot.Host.Commands;

/// <summary>Writes out one of the repository's examples, which are built into the program.</summary>
internal static class InitCommand
{
    private const string ResourcePrefix = "examples/";
    private const string ScenarioName = "scenario.yaml";
    private const string SchemaName = "scenario.schema.json";

    private static string Version =>
        typeof(InitCommand)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    private static string[] Resources => typeof(InitCommand).Assembly.GetManifestResourceNames();

    public static Command Create(Session session)
    {
        var folder = new Argument<string>("name")
        {
            Description = "The folder to write it to.",
            DefaultValueFactory = _ => ".",
        };
        var example = new Option<string>("--example")
        {
            Description = "The example to write. Each is a scenario, except 'tests', which is an xUnit project.",
            DefaultValueFactory = _ => "speech",
        };
        example.AcceptOnlyFromAmong([
            .. Resources
                .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
                .Select(name => name.Split('/', '\\')[1])
                .Distinct(),
        ]);
        var command = new ExampleCommand(
            "init",
            "Write a working example to start from.",
            "earshot init site --example greenhouse"
        )
        {
            folder,
            example,
        };
        command.SetAction(parsed =>
            Write(session, parsed.GetRequiredValue(folder), $"{ResourcePrefix}{parsed.GetValue(example)}/")
        );
        return command;
    }

    private static void Write(Session session, string folder, string prefix)
    {
        var files = Resources
            .Where(name => name.Replace('\\', '/').StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => (Resource: name, Name: name[prefix.Length..]))
            .ToList();
        var isScenario = files.Exists(file => file.Name == ScenarioName);
        if (isScenario)
            files.Add((Resource: SchemaName, Name: SchemaName));
        var taken = File.Exists(folder)
            ? folder
            : files.Select(file => Path.Combine(folder, file.Name)).FirstOrDefault(Path.Exists);
        if (taken is not null)
        {
            throw new InputException(
                taken,
                null,
                "This exists already, and init overwrites nothing.",
                "Name another folder: earshot init NAME."
            );
        }

        NewFiles.Write(folder, files.Select(file => (file.Name, Contents(file.Resource, file.Name))));
        session.Out.WriteLine(
            $"Wrote {string.Join(", ", files.Select(file => file.Name).Order(StringComparer.Ordinal))}."
        );
        var next = Wording.Escape(Path.GetRelativePath(".", isScenario ? Path.Combine(folder, ScenarioName) : folder));
        session.Out.WriteLine(
            isScenario
                ? $"Next: earshot run {next}"
                : $"Next: dotnet test {next} -p:RestoreAdditionalProjectSources=PACKAGES"
                    + Environment.NewLine
                    + "PACKAGES is the full path of the folder to which dotnet pack wrote Earshot's packages."
        );
    }

    private static byte[] Contents(string resource, string name)
    {
        using var source = typeof(InitCommand).Assembly.GetManifestResourceStream(resource)!;
        if (Path.GetExtension(name) == ".csproj")
            return WithThisVersion(source);
        using var contents = new MemoryStream();
        if (name == ScenarioName)
            contents.Write("# yaml-language-server: $schema=scenario.schema.json\n"u8);
        source.CopyTo(contents);
        return contents.ToArray();
    }

    /// <summary>An example project refers to the packages of the very version that writes it.</summary>
    private static byte[] WithThisVersion(Stream project)
    {
        using var reader = new StreamReader(project);
        return Encoding.UTF8.GetBytes(reader.ReadToEnd().Replace("EARSHOT_VERSION", Version, StringComparison.Ordinal));
    }
}
