using System.Diagnostics;
using Earshot.Acoustics;
using Earshot.Host.Jobs;
using Earshot.Host.Tests.Cluster;

namespace Earshot.Host.Tests;

/// <summary>A limit on the size of files stands in for a full disk.</summary>
public sealed class FullDiskTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Out => folder.PathOf("out");

    [SignalFact]
    public async Task A_report_that_does_not_fit_leaves_the_earlier_run_whole()
    {
        string[] command = ["run", Write("{random: {frames: 1}}"), "--out", Out];
        CommandLine.Run(command);
        var before = Contents();

        var (exitCode, error) = await RunWithSmallFiles([.. command, "--seed", "2"]);

        Assert.Equal(3, exitCode);
        Assert.StartsWith($"error: {Path.Combine(Out, "report.html")} could not be written: ", error);
        Assert.Equal(before, Contents());
    }

    [SignalFact]
    public async Task A_full_temporary_folder_is_not_blamed_on_the_sound_file()
    {
        // At the run's rate, these 200 seconds are too long to stay in memory.
        using (var clip = File.Create(folder.PathOf("long.wav")))
            WavFile.Write(clip, Enumerable.Repeat(0.5f, 200_000).ToArray(), 1000);

        var (exitCode, error) = await RunWithSmallFiles(
            "run",
            Write("{acoustic: {talker: {file: long.wav, at: [1, 1]}}}"),
            "--json"
        );

        Assert.Equal(3, exitCode);
        Assert.StartsWith($"error: The temporary folder {folder.Root}/ cannot be used: ", error);
    }

    public void Dispose() => folder.Dispose();

    private async Task<(int ExitCode, string Error)> RunWithSmallFiles(params string[] args)
    {
        var earshot = LocalWorkers.Earshot(args);
        var start = new ProcessStartInfo(
            "sh",
            ["-c", "trap '' XFSZ; ulimit -f 16; exec \"$@\"", "sh", earshot.FileName, .. earshot.ArgumentList]
        )
        {
            RedirectStandardError = true,
        };
        start.Environment["TMPDIR"] = folder.Root;
        // Otherwise the runtime keeps its compiled code in a file, which the limit would stop.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        using var process = Process.Start(start)!;
        var error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return (process.ExitCode, error);
    }

    private Dictionary<string, string> Contents() =>
        Directory.GetFiles(Out, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllText);

    private string Write(string sensors) =>
        folder.Write(
            "site.yaml",
            $$"""
            seed: 1
            network: {grid: {columns: 2, rows: 1, spacing: 1}, range: 1}
            sensors: {{sensors}}
            tasks: [{query: n0, nodes: 2}]
            """
        );
}
