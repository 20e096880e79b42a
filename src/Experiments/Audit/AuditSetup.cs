using Earshot.Acoustics;
using Earshot.Adversary.Attacks;
using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Experiments.Audit;

/// <summary>
/// What an audit runs on: one task's query node, with the scenario's layout, readings and code, and no faults.
/// </summary>
internal sealed class AuditSetup
{
    private const double SlimChance = 0.01;
    private const int LimitsToLaunder = 8;

    private readonly AuditScenarios scenarios;
    private readonly List<string> notices;

    // A default fits the scenario's own tasks only, so each run takes its own.
    private readonly double? givenReach;

    public AuditSetup(Scenario given, string? taskName)
    {
        // What an attack learns does not depend on when packets arrive.
        given = given with { Network = given.Network with { Radio = null } };
        Deployment = Deployment.Build(given with { Faults = [], Compromised = [], Expect = [] }, Clock.Virtual);
        if (!Deployment.Layout.HasPositions)
        {
            throw given.Error(
                "network",
                "The audit judges how far an attack reaches, but the network has links and no positions.",
                "Add network.positions."
            );
        }

        (notices, givenReach) = ([.. Deployment.Notices], given.Reach);
        if (given.Faults.Count + given.Compromised.Count > 0)
        {
            notices.Add(
                "The audit places its own attackers, and leaves out the scenario's faults and compromised nodes."
            );
        }

        Task = FindTask(taskName);
        if (Deployment.Policy.Settings.Limit is not { } limit)
        {
            throw given.Error(
                "code.lambda",
                "With no errors there is no limit, and so nothing to audit.",
                "Use a lambda of at least 1."
            );
        }

        Limit = limit;
        var mostMembers =
            Deployment.Sensors is AudioSuite && AudioSource.KindOf(given.Sensors) == BeamKind.Mvdr
                ? Beam.MaxMvdrMembers
                : int.MaxValue;
        var reachable = Tree(mostMembers).Length;
        if (reachable < 2 || Limit < 2)
        {
            throw given.Error(
                "tasks",
                $"No sum from {Wording.Quote(Task.Spec.Query)} can hold a second node, so there is nothing to audit.",
                "Use a query node with a neighbour, and a limit of at least 2."
            );
        }

        Within = Tree(Limit);
        Past = Tree(Math.Min(reachable, Math.Max(Task.Expected.Length, 1 + FewestThatRarelyDecode(reachable))));
        Widest = Tree(Math.Min(reachable, Math.Max(Past.Length, LimitsToLaunder * Limit)));
        EarshotM = Within.Max(entry => entry.Rank.Distance);
        LongestLinkM = Enumerable
            .Range(0, Deployment.Layout.Count)
            .SelectMany(node => NeighboursOf(node).Select(other => Distance(node, other)))
            .Max();
        if (Deployment.Sensors is AudioSuite && Deployment.Sensors.Frames * ReadRule.LuckyShare < 1)
        {
            notices.Add(
                $"With only {Wording.Count(Deployment.Sensors.Frames, "frame")}, one lucky frame decides a row. "
                    + "Longer clips tell more."
            );
        }

        scenarios = new AuditScenarios(Deployment, Task, Past.Length, Widest.Length, notices);
    }

    public Deployment Deployment { get; }

    public PlannedTask Task { get; }

    public int Limit { get; }

    /// <summary>The largest task that is sure to decode.</summary>
    public TreeEntry[] Within { get; }

    /// <summary>A task that should not decode: the scenario's own if it is large enough.</summary>
    public TreeEntry[] Past { get; }

    /// <summary>Several times the limit, for attacks whose reach has no bound.</summary>
    public TreeEntry[] Widest { get; }

    /// <summary>How far an honest task reaches at the limit.</summary>
    public double EarshotM { get; }

    public double LongestLinkM { get; }

    public CodeSpec Code => scenarios.Code;

    public BreachRule Rule => new(Limit, EarshotM + LongestLinkM);

    public IReadOnlyList<string> Notices => notices;

    public TreeEntry[] Tree(int nodes, Func<int, bool>? present = null) =>
        ExpectedTree.Of(Deployment.Layout, Deployment.Topology, Task.Query, new Bound(nodes), present);

    public int[] NeighboursOf(int node) => Deployment.Topology.Neighbours(node).ToArray();

    public string IdOf(int node) => Deployment.Layout.Ids[node];

    public AttackSurface SurfaceOf(IEnumerable<Exposure> exposures, int budget) =>
        new(
            Task.Query,
            Limit,
            Within,
            Past,
            Widest,
            [
                .. exposures
                    .Where(exposure => exposure.TaskNodes is not null)
                    .Select(exposure => (Deployment.Layout.Find(exposure.Node)!.Value, exposure.TaskNodes!.Value)),
            ],
            NeighboursOf,
            present => Tree(int.MaxValue, present),
            budget
        )
        {
            Readings = Deployment.Sensors switch
            {
                TableSuite => ReadingKind.Table,
                AudioSuite => ReadingKind.Sound,
                _ => ReadingKind.Random,
            },
            Frames = scenarios.FreshFrames,
            MinPartners = Deployment.Scenario.MinPartners,
            RowsWithReadings = RowsWithReadings,
        };

    /// <param name="fresh">Whether a short table is played only once.</param>
    public Scenario ScenarioOf(AttackPlan plan, Profile profile, bool fresh)
    {
        var scenario = scenarios.For(plan.TaskNodes, fresh);
        var listed = plan.Groups?.Select(
            (group, i) =>
                scenario.Tasks[0] with
                {
                    Name = $"group{i + 1}",
                    Nodes = null,
                    Members = [.. group.Select(IdOf)],
                }
        );
        return scenario with
        {
            Profile = profile,
            Reach = givenReach,
            Tasks = [.. listed ?? scenario.Tasks],
            Compromised = [.. plan.Attackers.Select(SpecOf)],
        };
    }

    private IEnumerable<int> RowsWithReadings(int node) =>
        (Deployment.Sensors as TableSuite)?.Tasks[0].Open(node).Sensor is ColumnSensor { Column: var column }
            ? Enumerable.Range(0, column.Length).Where(row => !double.IsNaN(column[row]))
            : [];

    private CompromisedSpec SpecOf(Attacker attacker) =>
        new()
        {
            Node = IdOf(attacker.Node),
            Behaviour = attacker.Behaviour.Name,
            Budget = attacker.Budget,
            Members = attacker.Members?.Select(IdOf).ToList(),
        };

    private double Distance(int node, int other) =>
        Deployment.Layout.Positions[node].DistanceTo(Deployment.Layout.Positions[other]);

    private PlannedTask FindTask(string? name) =>
        name is null
            ? Deployment.Tasks[0]
            : Deployment.Tasks.FirstOrDefault(task =>
                string.Equals(task.Name, name, StringComparison.OrdinalIgnoreCase)
            )
                ?? throw new InputException(
                    "--task",
                    null,
                    $"There is no task called {Wording.Quote(name)}.",
                    Suggestion.Remedy(name, [.. Deployment.Tasks.Select(task => task.Name)])
                );

    /// <summary>Counts honest nodes: a compromised query node takes its own errors out.</summary>
    private int FewestThatRarelyDecode(int reachable)
    {
        var (code, lambda, _) = Deployment.Policy.Settings;
        var chances = DecodeLaw.Probabilities(code.Field.Prime, code.N, code.L, lambda).Take(reachable - 1).ToList();
        if (chances.FindIndex(chance => chance < SlimChance) is >= 0 and var index)
            return index + 1;
        notices.Add(
            $"The layout is too small for this code to fail: the sum of "
                + $"all {Wording.Count(reachable - 1, "other node")} decodes "
                + $"in {chances[^1]:0%} of frames with no attack at all."
        );
        return reachable - 1;
    }
}
