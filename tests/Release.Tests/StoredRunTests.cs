using System.Text;
using System.Text.Json.Nodes;
using Earshot.Host.Tests;

namespace Earshot.Release.Tests;

/// <summary>
/// Runs the resolved scenarios that each release wrote, against the results that it wrote beside them.
/// </summary>
public sealed class StoredRunTests : IDisposable
{
    private const string ScenarioName = "scenario.resolved.yaml";
    private const string TraceName = "trace.jsonl";

    // The last digits of floating-point audio depend on the processor's vector width.
    private const double SnrTolerance = 0.005;

    private static readonly string Stored = Path.Combine(Folders.Repository, "tests", "Release.Tests", "Stored");

    private readonly TempFolder output = new();

    public static TheoryData<string> Runs =>
        [
            .. Directory
                .GetFiles(Stored, ScenarioName, SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(Stored, Path.GetDirectoryName(file))),
        ];

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_stored_scenario_gives_what_its_release_gave(string run)
    {
        var stored = Path.Combine(Stored, run);
        var traced = File.Exists(Path.Combine(stored, TraceName));

        var outcome = CommandLine.Run([
            "run",
            Path.Combine(stored, ScenarioName),
            "--out",
            output.Root,
            .. traced ? ["--trace"] : Array.Empty<string>(),
        ]);

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        var (then, now) = (ResultIn(stored), ResultIn(output.Root));
        Assert.Empty(FieldsOf(then, "").Except(FieldsOf(now, "")));
        if (then["leak"] is { } leak)
            AssertHolds(leak, now["leak"]);
        AssertHolds(then["code"], now["code"]);
        Assert.Equal(then["tasks"].AsArray().Count, now["tasks"].AsArray().Count);
        foreach (var (before, after) in then["tasks"].AsArray().Zip(now["tasks"].AsArray()))
            AssertSameTask(before, after);
        Assert.All(Directory.GetFiles(stored, "*.csv", SearchOption.AllDirectories), file =>
            Assert.Equal(Comparable(file), Comparable(output.PathOf(Path.GetRelativePath(stored, file))))
        );
        if (traced)
            AssertSamePackets(Path.Combine(stored, TraceName), output.PathOf(TraceName));

        // The last column of a table of frames is the latency, which on a shared channel depends on collisions.
        string Comparable(string csv) =>
            then["tasks"][0]["radio"] is not null && Path.GetFileName(Path.GetDirectoryName(csv)) == "frames"
                ? string.Join('\n', File.ReadLines(csv).Select(line => line[..line.LastIndexOf(',')]))
                : Encoding.Latin1.GetString(File.ReadAllBytes(csv));
    }

    [Fact]
    public void A_stored_audit_keeps_its_fields_and_every_sound_verdict()
    {
        var stored = Path.Combine(Stored, "13c62c9");

        var outcome = CommandLine.Run(
            "audit",
            Path.Combine(stored, "inputs", "audit.yaml"),
            "--budget",
            "100",
            "--json"
        );

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        var then = JsonNode.Parse(File.ReadAllText(Path.Combine(stored, "audit", "audit.json")));
        var now = JsonNode.Parse(outcome.Out);
        Assert.Empty(FieldsOf(then, "").Except(FieldsOf(now, "")));

        // That version took shares near 5% of 100 frames for breaches, and its attackers did not ask for their best
        // lawful rosters. Only these verdicts are corrected, and the remedy raises min_group against surround.
        string[] corrected =
        [
            "search paper inconclusive",
            "tile sealed broken too_many 8",
            "surround sealed broken too_few 1",
            "drop sealed stopped",
            "replay sealed stopped",
            "malformed sealed stopped",
        ];
        var (before, after) = (VerdictsIn(then), VerdictsIn(now));
        Assert.Equal(
            corrected,
            before.Keys.Where(row => before[row] != after[row]).Select(row => $"{row} {after[row]}")
        );
        Assert.Equal(
            then["remedy"]["set"].AsArray().Select(change => (string)change).Append("min_group=5"),
            now["remedy"]["set"].AsArray().Select(change => (string)change)
        );

        static Dictionary<string, string> VerdictsIn(JsonNode audit) =>
            audit["attacks"]
                .AsArray()
                .ToDictionary(
                    row => $"{row["attack"]} {row["profile"]}",
                    row =>
                        (string)row["verdict"] == "broken"
                            ? $"broken {row["breach"]} {row["honest_nodes_reached"]}"
                            : (string)row["verdict"]
                );
    }

    public void Dispose() => output.Dispose();

    private static JsonNode ResultIn(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "result.json")));

    private static IEnumerable<string> FieldsOf(JsonNode node, string path) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field =>
                FieldsOf(field.Value, $"{path}.{field.Key}").Append($"{path}.{field.Key}")
            ),
            JsonArray items => items.SelectMany(item => FieldsOf(item, $"{path}[]")),
            _ => [],
        };

    private static void AssertSameTask(JsonNode before, JsonNode after)
    {
        foreach (
            var field in (string[])["name", "limit", "members", "parents", "absences", "frames", "attack", "evictions"]
        )
        {
            if (before[field] is not null)
                AssertHolds(before[field], after[field]);
        }

        // A later release may cost less for the same members, parents and sums, and never more. On a shared channel, a
        // packet of another size reshuffles all later collisions, so in a single run only the bytes can be compared.
        var costs = before["traffic"]
            .AsObject()
            .Where(field => field.Value is not null && (before["radio"] is null || field.Key == "bytes"));
        foreach (var (name, cost) in costs)
        {
            Assert.True(
                (double)after["traffic"][name] <= (double)cost,
                $"{name} rose from {cost} to {after["traffic"][name]}"
            );
        }

        foreach (
            var field in ((string[])["snr_db", "unprotected_snr_db", "best_single_snr_db", "estoi"]).Where(field =>
                before[field] is not null
            )
        )
        {
            Assert.Equal((double)before[field], (double)after[field], SnrTolerance);
        }
    }

    private static void AssertSamePackets(string before, string after)
    {
        var (then, now) = (File.ReadAllLines(before), File.ReadAllLines(after));
        Assert.Equal(then.Length, now.Length);
        foreach (var (stored, written) in then.Zip(now))
            AssertHolds(JsonNode.Parse(stored), JsonNode.Parse(written));
    }

    /// <summary>A later release may add fields to an object, and may change none.</summary>
    private static void AssertHolds(JsonNode before, JsonNode after)
    {
        if (before is not JsonObject fields)
        {
            Assert.Equal(before?.ToJsonString(), after?.ToJsonString());
            return;
        }

        foreach (var (name, value) in fields)
            AssertHolds(value, after[name]);
    }
}
