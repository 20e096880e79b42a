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

        usual = (usualNodes, WithPrimeFor(usualNodes, scenario));
        widest = mostNodes > usualNodes ? WithPrimeFor(mostNodes, scenario) : usual.Scenario;
        if (widest.Code!.P != scenario.Code!.P)
        {
            notices.Add(
                Code.P == scenario.Code.P
                    ? $"Past {usualNodes:N0} nodes the audit raises p to {widest.Code.P}, to fit their sum."
                    : $"The audit raises p from {scenario.Code.P} to {Code.P}, "
                        + $"so that the sum of {Wording.Count(usualNodes, "node")} fits under every profile."
            );
        }

        if (Passes(usual.Scenario) is > 1 and var passes)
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
    public Scenario For(int nodes, bool fresh)
    {
        var scenario = (nodes <= usual.Nodes ? usual.Scenario : widest) with { Tasks = [TaskOf(nodes)] };
        return !fresh && scenario.Sensors.Table is { } table
            ? With(scenario, table with { Repeat = table.Repeat * Passes(scenario) })
            : scenario;
    }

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

    private int Passes(Scenario scenario) =>
        sensors is TableSuite { Times.Count: var rows } && FreshFrames < LeastFrames
            ? (int)Math.Ceiling((double)LeastFrames * scenario.Sensors.Table!.RowsPerFrame!.Value / rows)
            : 1;

    /// <summary>
    /// Raises a table's prime, if need be, so that it holds the sum of this many nodes with the dither of any profile.
    /// </summary>
    private Scenario WithPrimeFor(int nodes, Scenario scenario)
    {
        if (scenario.Sensors.Table is not { RowsPerFrame: { } rows } table)
            return scenario;
        var mostDither = ProfileCatalog.Names.MaxBy(profile =>
            ProfileSettings.SchemeOf(scenario with { Profile = profile }).Noise.DitherLevels
        );
        var large = scenario with { Profile = mostDither, Tasks = [TaskOf(nodes)] };
        var source = SensorSource.Of(large, layout, [PlannedTask.Of(large, 0, layout, topology)], []);
        var (code, symbolsPerRow) = (scenario.Code!, source.MinMessage / rows);
        return With(scenario, table with { RowsPerFrame = Math.Clamp(code.L / symbolsPerRow, 1, rows) }) with
        {
            Code =
                source.MinPrime <= code.P
                    ? code
                    : code with
                    {
                        P = PrimeField.NextPrime(source.MinPrime),
                        Alpha = null,
                    },
        };
    }
}
