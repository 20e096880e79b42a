using System.Collections.Concurrent;
using System.Diagnostics;

namespace Earshot.Benchmarks.Cluster;

/// <summary>An earshot process, followed through its log.</summary>
internal sealed class LoggingProcess : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    private readonly Process process;
    private readonly BlockingCollection<(string? Text, long Time)> unread = [];
    private readonly ConcurrentQueue<string?> log = [];

    public LoggingProcess(string earshot, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [earshot, .. args, "--log", "information"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
        };
        process = Process.Start(start)!;
        process.ErrorDataReceived += (_, line) =>
        {
            log.Enqueue(line.Data);
            unread.Add((line.Data, Stopwatch.GetTimestamp()));
        };
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
    }

    /// <summary>The <see cref="Stopwatch"/> timestamp of the line last waited for.</summary>
    public long LoggedAt { get; private set; }

    public string LastLines => string.Join('\n', log.TakeLast(40));

    public void SkipLog()
    {
        while (unread.Count > 0)
            unread.Take();
    }

    /// <summary>Waits for the text, in a line after the last one waited for. False if it never comes.</summary>
    public bool Logs(string text)
    {
        for (var waiting = Stopwatch.StartNew(); Deadline - waiting.Elapsed is { Ticks: > 0 } left;)
        {
            if (!unread.TryTake(out var line, left) || line.Text is null)
                break;
            LoggedAt = line.Time;
            if (line.Text.Contains(text, StringComparison.Ordinal))
                return true;
        }

        return false;
    }

    public bool Succeeds() => process.WaitForExit(Deadline) && process.ExitCode == 0;

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        unread.Dispose();
    }
}
