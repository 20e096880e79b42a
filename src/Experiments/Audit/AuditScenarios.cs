using System.Collections.Concurrent;
using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Radio.Channels;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Adapts the audited scenario to the task sizes that the attacks ask for. It raises the prime if a larger sum needs
/// that, and makes sure that there are enough frames to judge an attack by.
/// </summary>
internal sealed class AuditScenarios
{
    private readonly Layout layout;
    private readonly Topology topology;
    private readonly SensorSuite sensors;
    private readonly TaskSpec task;
    private readonly (int Nodes, Scenario Scenario) usual;
    private readonly Scenario widest;
    private readonly ConcurrentDictionary<(int Nodes, int DitherLevels), (long Prime, int Symbols)> needs = [];

    /// <param name="scenario">The audited scenario, with every default filled in.</param>
    public AuditScenarios(
        Scenario scenario,
        Layout layout,
        Topology topology,
        SensorSuite sensors,
        TaskSpec task,
        int usualNodes,
        int mostNodes,
        List<string> notices
    )
    {
        (this.layout, this.topology, this.sensors, this.task) = (layout, topology, sensors, task);
        LeastFrames = Math.Clamp(50_000 / scenario.Code!.N, 20, 100);
        FreshFrames = sensors.Frames;
        if (scenario.Sensors.Random is { } random)
        {
            FreshFrames = Math.Clamp(random.Frames, LeastFrames, 2 * LeastFrames);
            scenario = scenario with
            {
                Sensors = scenario.Sensors with { Random = random with { Frames = FreshFrames } },
            };
            if (FreshFrames != random.Frames)
                notices.Add($"Each attack runs on {FreshFrames} frames of the random data.");
        }

        usual = (usualNodes, WithRoomUnderEveryProfile(usualNodes, scenario));
        widest = mostNodes > usualNodes ? WithRoomUnderEveryProfile(mostNodes, scenario) : usual.Scenario;
        if (widest.Code!.P != scenario.Code!.P)
        {
            notices.Add(
                Code.P == scenario.Code.P
                    ? $"Past {usualNodes:N0} nodes the audit raises p to {widest.Code.P}, to fit their sum."
                    : $"The audit raises p from {scenario.Code.P} to {Code.P}, "
                        + $"so that the sum of {Wording.Count(usualNodes, "node")} fits under every profile."
            );
        }

        if (Passes(usual.Scenario, LeastFrames) is > 1 and var passes)
        {
            notices.Add(
                $"The table fills only {Wording.Count(FreshFrames, "frame")}, so it is played {passes} times over, "
                    + "except to attacks that carry one frame into the next."
            );
        }
    }

    /// <summary>The code of every task but the widest.</summary>
    public CodeSpec Code => usual.Scenario.Code!;

    /// <summary>How many frames the readings fill without being repeated.</summary>
    public int FreshFrames { get; }

    /// <summary>
    /// How many frames an attack should run on: a hundred, or fewer under a long code, whose frames are slow and seldom
    /// decode by luck.
    /// </summary>
    private int LeastFrames { get; }

    /// <summary>
    /// The scenario with one task of this many nodes. Unless <paramref name="fresh"/> is set, a short table is
    /// repeated. Each repeat gets new errors, so that one lucky frame cannot decide a verdict.
    /// </summary>
    /// <param name="frames">How many frames to provide if it can. Null for the usual number.</param>
    public Scenario For(int nodes, Profile profile, bool fresh, int? frames)
    {
        // A smaller task can need a larger prime, because its readings may fit one symbol where a larger task splits
        // them into digits. So the code is checked for this very run.
        var scenario = WithRoomFor(nodes, profile, nodes <= usual.Nodes ? usual.Scenario : widest) with
        {
            Profile = profile,
            Tasks = [TaskOf(nodes)],
        };
        return scenario.Sensors switch
        {
            { Table: { } table } when !fresh => With(
                scenario,
                table with
                {
                    Repeat = table.Repeat * Passes(scenario, frames ?? LeastFrames),
                }
            ),
            { Random: { } random } when frames is { } wanted => scenario with
            {
                Sensors = scenario.Sensors with { Random = random with { Frames = wanted } },
            },
            _ => scenario,
        };
    }

    /// <summary>The most frames that <see cref="For"/> can provide.</summary>
    public int MostFrames(bool fresh) =>
        sensors is RandomSuite || (sensors is TableSuite && !fresh) ? int.MaxValue : FreshFrames;

    private static Scenario With(Scenario scenario, TableSpec table) =>
        scenario with
        {
            Sensors = scenario.Sensors with { Table = table },
        };

    private TaskSpec TaskOf(int nodes) =>
        task with
        {
            Nodes = nodes,
            Hops = null,
            Radius = null,
            Room = null,
            Members = null,
        };

    private int Passes(Scenario scenario, int frames) =>
        sensors is TableSuite { Times.Count: var rows } && FreshFrames < frames
            ? (int)Math.Ceiling((double)frames * scenario.Sensors.Table!.RowsPerFrame!.Value / rows)
            : 1;

    private Scenario WithRoomUnderEveryProfile(int nodes, Scenario scenario) =>
        ProfileCatalog.Names.Aggregate(scenario, (fitted, profile) => WithRoomFor(nodes, profile, fitted));

    /// <summary>
    /// Raises a table's prime and shortens its frames, if need be, so that a word holds the sum of this many nodes.
    /// </summary>
    private Scenario WithRoomFor(int nodes, Profile profile, Scenario scenario)
    {
        if (scenario.Sensors.Table is not { RowsPerFrame: { } rows } table)
            return scenario;
        var (code, (prime, symbolsPerRow)) = (scenario.Code!, NeedsOf(nodes, scenario with { Profile = profile }));
        return With(scenario, table with { RowsPerFrame = Math.Clamp(code.L / symbolsPerRow, 1, rows) }) with
        {
            Code = prime <= code.P ? code : code with { P = PrimeField.NextPrime(prime), Alpha = null },
        };
    }

    /// <summary>The least prime, and the symbols for each row, that a table's sum over this many nodes needs.</summary>
    private (long Prime, int Symbols) NeedsOf(int nodes, Scenario scenario) =>
        needs.GetOrAdd((nodes, ProfileSettings.SchemeOf(scenario).Noise.DitherLevels), _ =>
        {
            var sized = scenario with { Tasks = [TaskOf(nodes)] };
            var source = SensorSource.Of(sized, layout, [PlannedTask.Of(sized, 0, layout, topology)], []);
            return (source.MinPrime, source.MinMessage / scenario.Sensors.Table!.RowsPerFrame!.Value);
        });
}
