using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Earshot.Adversary.Attacks;
using Earshot.Host.Terminal;

namespace Earshot.Host.Tests.Audit;

public sealed class AuditCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Json_has_every_attack_against_both_profiles_and_each_row_replays()
    {
        var outcome = CommandLine.Run(
            "audit",
            CommandLine.Example("greenhouse"),
            "--json",
            "--no-remedy",
            "--budget",
            "10",
            "--out",
            folder.Root
        );
        var rows = outcome
            .Json.GetProperty("attacks")
            .EnumerateArray()
            .ToDictionary(row => $"{row.GetProperty("attack")}.{row.GetProperty("profile")}");
        Assert.All(AttackCatalog.All.Select(attack => attack.Name), attack =>
            Assert.True(rows.ContainsKey($"{attack}.paper") && rows.ContainsKey($"{attack}.hardened"))
        );
        Assert.All(rows.Values, row => Assert.InRange(row.GetProperty("frames_recovered").GetDouble(), 0, 1));
        Assert.All(rows.Values, row => Assert.True(row.TryGetProperty("snr_db", out _)));
        Assert.Equal(
            (false, true),
            (
                rows["split.paper"].GetProperty("stopped").GetBoolean(),
                rows["split.hardened"].GetProperty("stopped").GetBoolean()
            )
        );

        var replay = CommandLine
            .Run("run", folder.PathOf("scenarios/split.paper.yaml"), "--json")
            .Json.GetProperty("tasks")[0]
            .GetProperty("attack");
        Assert.Equal(
            rows["split.paper"].GetProperty("honest_nodes_reached").GetInt32(),
            replay.GetProperty("reached").GetArrayLength()
        );
    }

    [Fact]
    public void Page_and_console_count_what_they_list_and_end_with_lines_that_do_what_they_say()
    {
        const string Site = """
            seed: 1
            network: {grid: {columns: 3, rows: 3, spacing: 8}, range: 12}
            sensors: {random: {frames: 20}}
            tasks: [{query: n4, nodes: 3}]

            """;
        const string Code = "code: {p: 257, n: 38, l: 32, lambda: 1}\n";
        folder.Write("my site.yaml", Site + Code);
        var console = CommandLine
            .Run("audit", folder.PathOf("my site.yaml"), "--budget", "20", "--out", folder.PathOf("out"))
            .Out.ReplaceLineEndings("\n");
        var page = File.ReadAllText(folder.PathOf("out/report.html"));
        var audit = JsonNode.Parse(File.ReadAllText(folder.PathOf("out/audit.json")));
        var rows = audit["attacks"].AsArray();
        foreach (var profile in rows.GroupBy(row => (string)row["profile"], row => (string)row["verdict"]))
        {
            string[] verdicts = ["stopped", "broken", "untestable", "inconclusive"];
            var counts = verdicts.Select(wanted => profile.Count(verdict => verdict == wanted)).ToList();
            Assert.Matches($"\n{profile.Key} +{string.Join(" +", counts)}\n", console);
            Assert.Contains($"<td>{profile.Key}</td>{string.Concat(counts.Select(Number))}", page);
            Assert.All([console, page], text =>
                Assert.Matches($"attacks here,[^.]* {counts[1]} (broke )?{profile.Key}", text)
            );
        }

        Assert.Equal(
            rows.Select(row => (string)row["verdict"]),
            Regex
                .Matches(page, "<td data-column=\"\\w+\" class=\"\\w+\"><b>(\\w+)")
                .Select(cell => cell.Groups[1].Value)
        );
        Assert.All(rows, row => Assert.Equal((string)row["verdict"] == "stopped", (bool)row["stopped"]));
        Assert.All(rows, row => Assert.Equal((bool)row["stopped"], row["control"] is not null));
        Assert.All([console, page], text => Assert.DoesNotMatch("too (few|many)", text));

        var lines = string.Join('\n', Strings(audit["remedy"]["lines"]));
        Assert.All([console, page], text => Assert.Contains(lines, text, StringComparison.Ordinal));
        Assert.Matches(@"\nearshot run '.*my site.yaml' --set profile=.*\n$", console);
        folder.Write("mended.yaml", Site + lines);
        Assert.Equal(0, CommandLine.Run("run", folder.PathOf("mended.yaml"), "--json").ExitCode);
        var after = CommandLine
            .Run("audit", folder.PathOf("mended.yaml"), "--budget", "20", "--json", "--no-remedy")
            .Json.GetProperty("attacks")
            .EnumerateArray()
            .Where(row => row.GetProperty("profile").GetString() == (string)audit["remedy"]["profile"])
            .ToLookup(row => row.GetProperty("verdict").GetString(), row => row.GetProperty("attack").GetString());
        Assert.Contains("split", Strings(audit["remedy"]["closes"]));
        Assert.Contains("tail", Strings(audit["remedy"]["closes"]));
        Assert.Empty(Strings(audit["remedy"]["closes"]).Except(after["stopped"]));
        Assert.Equal(
            Strings(audit["remedy"]["still_open"]).Concat(Strings(audit["remedy"]["opens"])).Order(),
            after["broken"].Order()
        );

        static string Number(int count) => $"<td class=\"number\">{count}</td>";

        static IEnumerable<string> Strings(JsonNode list) => list.AsArray().Select(item => (string)item);
    }

    [Fact]
    public void For_audio_it_writes_what_the_attackers_hear()
    {
        string[] small =
        [
            "--set",
            "network.disc={nodes: 8, radius: 6}",
            "--set",
            "tasks=[{query: n0, nodes: 3}]",
            "--set",
            "code.lambda=5",
        ];
        var outcome = CommandLine.Run([
            "audit",
            CommandLine.Example("speech"),
            "--no-remedy",
            "--budget",
            "1",
            "--out",
            folder.Root,
            .. small,
        ]);
        Assert.Matches(@"split( +BROKEN){3} +stopped .*paper: read \d+ nodes, past the limit", outcome.Out);
        Assert.True(File.Exists(folder.PathOf("heard/erase.paper.wav")));
        Assert.Contains("<audio", File.ReadAllText(folder.PathOf("report.html")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--task", "evryone", "Did you mean 'everyone'?")]
    [InlineData("--budget", "0", "Give one from 1")]
    [InlineData("--set", "code.lambda=0", "nothing to audit")]
    [InlineData("--set", "network.range=1", "nothing to audit")]
    public void Bad_input_is_refused_with_a_remedy(string option, string value, string expected)
    {
        var outcome = CommandLine.Run("audit", CommandLine.Example("attack"), "--json", option, value);
        Assert.Equal((ExitCode.BadInput, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Run_says_what_the_attackers_learned()
    {
        Assert.Matches("learned +44 honest nodes", Run("paper"));
        Assert.Matches("learned +no honest node", Run("hardened"));

        string Run(string profile) =>
            CommandLine
                .Run("run", CommandLine.Example("attack"), "--set", $"profile={profile}", "--out", folder.Root)
                .Out;
    }
}
