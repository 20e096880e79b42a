using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Earshot.Cluster.Transport;
using Earshot.Host.Options;
using Serilog;
using Serilog.Events;

namespace Earshot.Host.Jobs;

/// <summary>
/// The workers of earshot run --processes: child processes that log as their parent does and never outlive it.
/// </summary>
internal sealed class LocalWorkers(ParseResult parsed) : IDisposable
{
    public const string ChildFlag = "--child";

    private readonly List<Process> children = [];

    /// <summary>
    /// How to start this same earshot again, whether it came from its dll, its launcher or the installed tool.
    /// </summary>
    public static ProcessStartInfo Earshot(params IEnumerable<string> args)
    {
        var dotnet = Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "..",
                "..",
                "..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );
        var start = File.Exists(dotnet)
            ? new ProcessStartInfo(dotnet, [typeof(LocalWorkers).Assembly.Location, .. args])
            : new ProcessStartInfo(Environment.ProcessPath!, args);
        foreach (
            var variable in start
                .Environment.Keys.Where(key => key.StartsWith(Setting.Prefix, StringComparison.Ordinal))
                .ToList()
        )
        {
            start.Environment.Remove(variable);
        }

        // A process that is killed would leave the debugger's pipes behind in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    public void Start(int count, HostPort coordinator, ILogger logger)
    {
        string[] logging =
        [
            "--log",
            parsed.GetValue<LogEventLevel>("--log").ToString(),
            .. parsed.GetValue<bool>("--log-json") ? ["--log-json"] : Array.Empty<string>(),
        ];
        foreach (var name in Enumerable.Range(1, count).Select(number => $"worker{number}"))
        {
            var start = Earshot(["worker", ChildFlag, "--join", coordinator.ToString(), "--name", name, .. logging]);
            start.RedirectStandardInput = true;
            children.Add(Process.Start(start)!);
            logger.Information("Started {Worker} as process {Id}", name, children[^1].Id);
        }
    }

    /// <summary>
    /// Kills the workers. They hold nothing worth keeping, and a frozen one would ignore a request to stop.
    /// </summary>
    public void Dispose()
    {
        children.ForEach(child => child.Kill());
        foreach (var child in children)
        {
            child.WaitForExit();
            child.Dispose();
        }
    }
}
