using System.Globalization;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Tests;

public sealed class TreeTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Fact]
    public void A_deep_tree_is_spared_its_polls_unless_something_can_fail()
    {
        var line = Scenario.Parse(
            """
            seed: 1
            network: {grid: {columns: 100, rows: 1, spacing: 1}, range: 1}
            code: {p: 251, n: 240, l: 10}
            sensors: {random: {frames: 3}}
            tasks: [{query: n0, nodes: 100}]
            """
        );

        var quiet = Emulator.Run(line).Tasks[0];
        var wary = Emulator.Run(line.With("faults=[{kind: loss, rate: 0}]")).Tasks[0];

        // Explore, enrol, two collects and close each cross a link as a call, a wait and a reply. A leaf sends no wait.
        Assert.Equal(5 * ((3 * 99) - 1), quiet.Traffic.Messages);
        Assert.True(wary.Traffic.Messages > 2 * quiet.Traffic.Messages);
        Assert.Equal(wary.Rows, quiet.Rows);
        Assert.Equal((3, wary.Traffic.LatencyMs), (quiet.Frames.Decoded, quiet.Traffic.LatencyMs));
    }

    /// <summary>Whole-metre places give many ties, and delays and duplicates shuffle the order of messages.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Members_and_parents_follow_the_rule_on_random_graphs_in_any_order_of_messages(int seed)
    {
        var random = new Random(seed);
        var at = Enumerable
            .Range(0, 5 + random.Next(60))
            .ToDictionary(i => $"s{i}", _ => (X: random.Next(14), Y: random.Next(14), Z: random.Next(1 + (seed % 3))));
        var range = 2 + random.Next(3);
        var task = (seed % 4) switch
        {
            0 => new TaskSpec { Query = "s0", Hops = random.Next(5) },
            1 => new TaskSpec { Query = "s0", Radius = 1 + random.Next(9) },
            _ => new TaskSpec { Query = "s0", Nodes = 1 + random.Next(50) },
        };

        var result = Emulator.Run(
            new Scenario
            {
                Seed = seed,
                Network = new()
                {
                    Positions = folder.Write(
                        "at.csv",
                        "id,x,y,z\n"
                            + string.Concat(
                                at.Select(node => $"{node.Key},{node.Value.X},{node.Value.Y},{node.Value.Z}\n")
                            )
                    ),
                    Range = range,
                },
                Sensors = new() { Random = new() { Frames = 3 } },
                Tasks = [task],
                Faults =
                    seed < 8
                        ? []
                        :
                        [
                            new DelayFault { Max = TimeSpan.FromMilliseconds(50) },
                            new DuplicateFault { Rate = 0.3 },
                            new LossFault { Rate = 0.1 },
                        ],
            }
        );

        int Squared(string a, string b) =>
            ((at[a].X - at[b].X) * (at[a].X - at[b].X))
            + ((at[a].Y - at[b].Y) * (at[a].Y - at[b].Y))
            + ((at[a].Z - at[b].Z) * (at[a].Z - at[b].Z));
        var (members, parents) = (new List<string> { "s0" }, new Dictionary<string, string>());
        for (var (layer, hops) = (members.ToList(), 1); layer.Count > 0 && !(hops > task.Hops); hops++)
        {
            var closer = layer;
            layer =
            [
                .. at
                    .Keys.Except(members)
                    .Where(id =>
                        closer.Any(other => Squared(id, other) <= range * range)
                        && !(Squared(id, "s0") > task.Radius * task.Radius)
                    )
                    .OrderBy(id => Squared(id, "s0"))
                    .ThenBy(id => id, StringComparer.Ordinal)
                    .Take((task.Nodes ?? at.Count) - members.Count),
            ];
            members.AddRange(layer);
            layer.ForEach(id =>
                parents[id] = closer
                    .OrderBy(other => Squared(id, other))
                    .ThenBy(other => other, StringComparer.Ordinal)
                    .First()
            );
        }

        Assert.Equal(Verdict.Valid, result.Verdict);
        Assert.Equal(members, result.Tasks[0].Members);
        Assert.Equal(parents, result.Tasks[0].Parents);
        Assert.Equal(3, result.Tasks[0].Frames.Decoded);
        Assert.Empty(result.Tasks[0].Absences);
    }

    [Fact]
    public void A_chain_of_three_thousand_hops_sums_whole_with_no_retry()
    {
        var result = Emulator.Run(
            Scenario.Parse(
                """
                network: {grid: {columns: 3000, rows: 1, spacing: 0.1}, range: 0.1}
                code: {p: 251, n: 4, l: 2, lambda: 0}
                sensors: {random: {frames: 1}}
                tasks: [{query: n0, nodes: 3000}]
                seed: 1
                """
            )
        );

        Assert.Equal(
            (Verdict.Valid, 3000, 1),
            (result.Verdict, result.Tasks[0].Members.Count, result.Tasks[0].CompleteFrames)
        );
        Assert.Equal(0, result.Tasks[0].Traffic.Retries);
    }

    [Theory]
    [InlineData(Clock.Virtual)]
    [InlineData(Clock.Real)]
    public void Overlapping_tasks_each_get_what_they_would_alone(Clock clock)
    {
        using var grid = new TellingGrid(5, 5, frames: 30, range: 1.5);
        TaskSpec[] tasks =
        [
            new() { Query = "n0", Nodes = 12 },
            new() { Query = "n12", Nodes = 20 },
            new() { Query = "n12", Hops = 1 },
        ];
        var patient = grid.Scenario with { Protocol = new() { Attempts = 10_000 } };

        var together = Emulator.Run(patient with { Tasks = tasks }, new RunOptions { Clock = clock });

        foreach (var (task, result) in tasks.Zip(together.Tasks))
        {
            var alone = Emulator.Run(grid.Scenario with { Tasks = [task] }).Tasks[0];
            Assert.Equal(alone.Parents, result.Parents);
            Assert.Equal(
                Enumerable.Repeat((double?)TellingGrid.SumOf(alone.Members), 30),
                result.Rows.Select(row => row.Value)
            );
        }
    }

    [Fact]
    public void Fewer_reachable_nodes_than_asked_for_is_a_notice()
    {
        using var grid = new TellingGrid(2, 2, frames: 1);
        var result = Emulator.Run(grid.Scenario.With("tasks.0.nodes=9"));
        Assert.Contains("task1: 9 nodes asked for, but only 4 could be reached from n0.", result.Notices);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_spatial_index_finds_the_same_neighbours_as_all_pairs(bool onGlobe)
    {
        var random = new Random(2);
        var rows = Enumerable
            .Range(0, 300)
            .Select(i =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{i},{88 + (2 * random.NextDouble()):0.####},{(360 * random.NextDouble()) - 180:0.####}\n"
                )
            );
        var range = onGlobe ? 30_000 : 9;
        var deployment = Deployment.Build(
            Scenario.Parse(
                $"network: {{positions: at.csv, range: {range}}}\nsensors: "
                    + $"{{random: {{frames: 1}}}}\ntasks: [{{query: '0', nodes: 2}}]",
                Path.GetDirectoryName(
                    folder.Write("at.csv", (onGlobe ? "id,latitude,longitude\n" : "id,x,y\n") + string.Concat(rows))
                )
            ),
            Clock.Virtual
        );

        var at = deployment.Layout.Positions;
        Assert.True(deployment.Topology.LinkCount > 300);
        for (var node = 0; node < at.Length; node++)
        {
            Assert.Equal(
                Enumerable.Range(0, at.Length).Where(other => other != node && at[node].DistanceTo(at[other]) <= range),
                deployment.Topology.Neighbours(node).ToArray()
            );
        }
    }

    [Fact]
    public void A_degree_along_the_equator_is_111_kilometres() =>
        Assert.Equal(111_195, Position.FromDegrees(0, 179.5).DistanceTo(Position.FromDegrees(0, -179.5)), 0);

    public void Dispose() => folder.Dispose();
}
