using System.Text.Json;
using Earshot.Host.Terminal;

namespace Earshot.Host.Tests;

/// <summary>Runs the earshot command inside the test's process.</summary>
internal static class CommandLine
{
    public static Outcome Run(params string[] args) => RunWith("", args);

    public static Outcome RunWith(string input, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exitCode = Cli.Run(args, new Session(new StringReader(input), output, error, CancellationToken.None));
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    public static string Example(string name) => Path.Combine(Folders.Repository, "examples", name, "scenario.yaml");
}

internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;
}
