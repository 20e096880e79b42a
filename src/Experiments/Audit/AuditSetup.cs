using Earshot.Acoustics;
using Earshot.Adversary.Attacks;
using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Query;

namespace Earshot.Experiments.Audit;

/// <summary>
/// What an audit runs on: one task's query node, with the scenario's layout, readings and code, but without its faults
/// and attackers.
/// <para>
/// It works out the trees that attacks are tried on, describes them to the attacks through <see cref="SurfaceOf"/>, and
/// turns an attack's plan into a scenario through <see cref="ScenarioOf"/>.
/// </para>
/// </summary>
internal sealed class AuditSetup
{
    private const double SlimChance = 0.01;
    private const int WidestTaskInLimits = 8;

    private readonly Deployment deployment;
    private readonly AuditScenarios scenarios;
    private readonly List<string> notices;

    private readonly RosterRules rosters;

    public AuditSetup(Scenario given, string? taskName)
    {
        // What an attack learns does not depend on when packets arrive.
        given = given with { Network = given.Network with { Radio = null } };
        deployment = Deployment.Build(given with { Faults = [], Compromised = [], Expect = [] }, Clock.Virtual);
        if (!deployment.Layout.HasPositions)
        {
            throw given.Error(
                "network",
                "The audit judges how far an attack reaches, but the network has links and no positions.",
                "Add network.positions."
            );
        }

        notices = [.. deployment.Notices];
        if (given.Faults.Count + given.Compromised.Count > 0)
        {
            notices.Add(
                "The audit places its own attackers, and leaves out the scenario's faults and compromised nodes."
            );
        }

        Task = FindTask(taskName);
        if (Task.Group is not null)
        {
            notices.Add(
                $"The audit attacks from the query node of one group, {Task.Name}. Choose another with --task."
            );
        }

        if (deployment.Policy.Settings.Limit is not { } limit)
        {
            throw given.Code is null
                ? given.Error(
                    given.Limit is null ? "tasks" : "limit",
                    "No code with forced errors carries this many nodes, so there is no limit and nothing to audit.",
                    "Set a lower limit."
                )
                : given.Error(
                    "code.lambda",
                    "With no errors there is no limit, and so nothing to audit.",
                    "Use a lambda of at least 1."
                );
        }

        Limit = limit;
        var mostMembers =
            deployment.Sensors is AudioSuite && AudioSource.KindOf(given.Sensors) == BeamKind.Mvdr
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

        TreeAtLimit = Tree(Limit);
        TreePastLimit = Tree(
            Math.Min(reachable, Math.Max(Task.Expected.Length, 1 + FewestThatRarelyDecode(reachable)))
        );
        WidestTree = Tree(Math.Min(reachable, Math.Max(TreePastLimit.Length, WidestTaskInLimits * Limit)));
        EarshotM = TreeAtLimit.Max(entry => entry.Rank.Distance);
        rosters = RosterRulesOf(given);
        LongestLinkM = Enumerable
            .Range(0, deployment.Layout.Count)
            .SelectMany(node => NeighboursOf(node).Select(other => Distance(node, other)))
            .Max();
        scenarios = new AuditScenarios(
            deployment.Scenario,
            deployment.Layout,
            deployment.Topology,
            deployment.Sensors,
            Task.Spec,
            TreePastLimit.Length,
            WidestTree.Length,
            notices
        );
        var search = new CutNodeSearch(
            deployment.Layout,
            deployment.Topology,
            Task.Query,
            deployment.Scenario.MinPartners
        );
        CutNodes = search.In([TreeAtLimit, Task.Expected, TreePastLimit]);
    }

    public long Seed => deployment.Seed;

    /// <summary>The code that the audited scenario itself runs with.</summary>
    public ReedSolomonCode OwnCode => deployment.Policy.Settings.Code;

    /// <summary>That code, in the form that a scenario's <c>code</c> key takes.</summary>
    public CodeSpec OwnCodeSpec => deployment.Scenario.Code!;

    public IReadOnlyList<CutNode> CutNodes { get; }

    public PlannedTask Task { get; }

    public int Limit { get; }

    /// <summary>The largest task that is sure to decode.</summary>
    public TreeEntry[] TreeAtLimit { get; }

    /// <summary>A task that should not decode: the scenario's own if it is large enough.</summary>
    public TreeEntry[] TreePastLimit { get; }

    /// <summary>Several times the limit, for attacks whose reach has no bound.</summary>
    public TreeEntry[] WidestTree { get; }

    /// <summary>How far an honest task reaches at the limit.</summary>
    public double EarshotM { get; }

    public double LongestLinkM { get; }

    public CodeSpec Code => scenarios.Code;

    /// <summary>The fewest members of a roster, under the profiles that have rosters.</summary>
    public int MinGroup => rosters.MinGroup;

    public BreachRule Rule => new(Limit, EarshotM + LongestLinkM);

    public IReadOnlyList<string> Notices => notices;

    public AttackSurface SurfaceOf(int budget) =>
        new(
            Task.Query,
            Limit,
            TreeAtLimit,
            TreePastLimit,
            WidestTree,
            [
                .. CutNodes
                    .Where(cut => cut.TaskNodes is not null)
                    .Select(cut => (deployment.Layout.Find(cut.Node)!.Value, cut.TaskNodes!.Value)),
            ],
            NeighboursOf,
            present => Tree(int.MaxValue, present),
            budget
        )
        {
            Readings = deployment.Sensors switch
            {
                TableSuite => ReadingKind.Table,
                AudioSuite => ReadingKind.Sound,
                _ => ReadingKind.Random,
            },
            Frames = scenarios.FreshFrames,
            MinPartners = deployment.Scenario.MinPartners,
            RowsPerFrame = deployment.Scenario.Sensors.Table?.RowsPerFrame,
            RowsWithReadings = RowsWithReadings,
            Rosters = rosters,
            Distance = Distance,
        };

    /// <summary>The most frames that an attack can be given.</summary>
    public int MostFrames(bool fresh) => scenarios.MostFrames(fresh);

    /// <param name="fresh">Whether a short table is played only once.</param>
    /// <param name="frames">How many frames to provide if it can. Null for the usual number.</param>
    public Scenario ScenarioOf(AttackPlan plan, Profile profile, bool fresh, int? frames = null)
    {
        var scenario = scenarios.For(plan.TaskNodes, profile, fresh, frames);
        var listed = plan.Groups?.Select(
            (group, i) =>
                scenario.Tasks[0] with
                {
                    Name = $"group{i + 1}",
                    Query = IdOf(plan.Query ?? Task.Query),
                    Nodes = null,
                    Members = [.. group.Select(IdOf)],
                }
        );
        return scenario with
        {
            Reach = new Defences(profile).HasRosters ? rosters.Reach : null,
            Tasks = [.. listed ?? scenario.Tasks],
            Compromised = [.. plan.Attackers.Select(SpecOf)],
        };
    }

    /// <summary>
    /// The rules that the nodes would hold under a profile with rosters. They are installed once, so they are the same
    /// for every attack. The default reach covers the scenario's own tasks, and the task at the limit that attacks use.
    /// </summary>
    private RosterRules RosterRulesOf(Scenario given)
    {
        var most = Math.Min(Limit, RosterRules.LargestRoster);
        var farthest = deployment.Tasks.SelectMany(task => task.Expected.Take(most)).Max(entry => entry.Rank.Distance);
        return new(
            given.MinGroup ?? RosterPlanner.DefaultMinGroup(given, most),
            most,
            given.Reach ?? RosterPlanner.RoundedUp(Math.Max(farthest, EarshotM))
        );
    }

    private TreeEntry[] Tree(int nodes, Func<int, bool>? present = null) =>
        ExpectedTree.Of(deployment.Layout, deployment.Topology, Task.Query, new Bound(nodes), present);

    private int[] NeighboursOf(int node) => deployment.Topology.Neighbours(node).ToArray();

    private string IdOf(int node) => deployment.Layout.Ids[node];

    private IEnumerable<int> RowsWithReadings(int node) =>
        (deployment.Sensors as TableSuite)?.Tasks[0].Open(node) is (ColumnSensor { Column: var all }, var format)
            ? all.Where((_, at) => at % format.ReadingsPerRow() == 0)
                .Index()
                .Where(row => !double.IsNaN(row.Item))
                .Select(row => row.Index)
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
        deployment.Layout.Positions[node].DistanceTo(deployment.Layout.Positions[other]);

    private PlannedTask FindTask(string? name) =>
        name is null
            ? deployment.Tasks[0]
            : deployment.Tasks.FirstOrDefault(task =>
                new[] { task.Name, task.Group?.Town.Name }.Contains(name, StringComparer.OrdinalIgnoreCase)
            )
                ?? throw new InputException(
                    "--task",
                    null,
                    $"There is no task called {Wording.Quote(name)}.",
                    Suggestion.Remedy(name, [.. deployment.Tasks.Select(task => task.Name)])
                );

    /// <summary>
    /// The fewest nodes whose sum decodes in under 1% of frames. The query node is not counted, because a compromised
    /// one removes its own errors.
    /// </summary>
    private int FewestThatRarelyDecode(int reachable)
    {
        var (code, lambda, _) = deployment.Policy.Settings;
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
