using Earshot.Host.Terminal;
using Earshot.Host.Tests.Cluster;

namespace Earshot.Host.Tests;

/// <summary>How a command ends when the world around it is unkind.</summary>
public sealed class EndingTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Out => folder.PathOf("out");

    [SignalFact]
    public async Task A_closed_terminal_keeps_the_finished_frames_and_leaves_no_draft()
    {
        using var run = new EarshotProcess(["run", Write("{random: {frames: 100000000}}"), "--out", Out]);
        await run.Logs("Summing: ");

        run.Signal("HUP");
        await run.EndsWithAllItsChildren(3);

        Assert.NotEmpty(File.ReadLines(Path.Combine(Out, "Süd.csv")).Skip(1));
        Assert.Empty(Directory.GetFiles(Out, "*.tmp"));
    }

    [Fact]
    public void An_interrupted_command_that_has_nothing_to_keep_is_not_waited_for()
    {
        var never = new TaskCompletionSource<int>();
        var session = new Session(TextReader.Null, TextWriter.Null, TextWriter.Null, new CancellationToken(true));

        Assert.Throws<OperationCanceledException>(() =>
            Interruption.Run(() => never.Task.GetAwaiter().GetResult(), session)
        );
        never.SetResult(0);
    }

    [Fact]
    public async Task Json_is_UTF8_in_any_locale()
    {
        using var run = new EarshotProcess(
            ["run", Write("{random: {frames: 1}}"), "--json"],
            ("LC_ALL", "de_DE.ISO-8859-1")
        );

        Assert.Equal("Süd", (await run.EndsWithAllItsChildren(0)).Json.GetProperty("tasks")[0].Text("name"));
    }

    [Fact]
    public async Task Running_out_of_memory_is_one_sentence()
    {
        using var run = new EarshotProcess(
            [
                "run",
                Write("{random: {frames: 1}}"),
                "--json",
                "--set",
                "network.grid={columns: 500, rows: 500, spacing: 1}",
            ],
            ("DOTNET_GCHeapHardLimit", "0x4000000")
        );

        Assert.Matches("^error: Earshot ran out of memory[^\n]*$", (await run.EndsWithAllItsChildren(3)).Error);
    }

    [Fact]
    public void A_result_that_cannot_replace_the_old_one_is_kept_beside_it()
    {
        string[] command = ["run", Write("{random: {frames: 2}}"), "--out", Out];
        CommandLine.Run(command);
        var sums = Path.Combine(Out, "Süd.csv");
        var expected = File.ReadAllText(sums);
        // No system replaces a folder with a file, so this stands in for a file that is open on Windows.
        File.Delete(sums);
        Directory.CreateDirectory(sums);

        var outcome = CommandLine.Run(command);

        Assert.Equal((0, expected), (outcome.ExitCode, File.ReadAllText(Path.Combine(Out, "Süd.2.csv"))));
        Assert.Contains("Süd.csv could not be replaced", outcome.Error);
        Assert.Equal("Süd.csv", File.ReadLines(Path.Combine(Out, "MIXED-RUNS.txt")).Last());
    }

    [Theory]
    [InlineData("run")]
    [InlineData("sweep", "--vary", "tasks.0.nodes=2,3", "--trials", "1")]
    [InlineData("audit", "--no-remedy", "--budget", "1")]
    public void A_report_names_its_files_but_not_where_they_are(params string[] command)
    {
        Directory.CreateDirectory(folder.PathOf("Zoë & co"));
        folder.Write("Zoë & co/log.csv", "time,n0,n1,n2\n1,1,2,3\n2,1,2,3\n3,1,2,3\n4,1,2,3\n5,1,2,3\n6,oops\0\0\0");

        CommandLine.Run([.. command, Write("{table: {file: 'Zoë & co/log.csv'}}"), "--out", Out]);

        var page = File.ReadAllText(Path.Combine(Out, "report.html"));
        Assert.Contains("log.csv", page);
        Assert.DoesNotContain(Path.GetFileName(folder.Root), page);
    }

    public void Dispose() => folder.Dispose();

    private string Write(string sensors) =>
        folder.Write(
            "site.yaml",
            $$"""
            seed: 1
            network: {grid: {columns: 3, rows: 1, spacing: 1}, range: 1}
            sensors: {{sensors}}
            tasks: [{name: Süd, query: n0, nodes: 3}]
            """
        );
}
