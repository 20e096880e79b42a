using Earshot.Acoustics;
using Earshot.Codes;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Emulation.Audit;

/// <summary>What an audit is fought on: one task's query node, with the scenario's layout, readings and code, and no faults.</summary>
internal sealed class Ground
{
    private const double SlimChance = 0.01;
    private const int LimitsToLaunder = 8;
    private const int LeastFrames = 100;
    private const int MostRandomFrames = 200;

    private readonly Scenario scenario;
    private readonly List<string> notices;

    public Ground(Scenario given, string? taskName)
    {
        Site = Site.Build(given with { Faults = [], Compromised = [], Expect = [] }, Clock.Virtual);
        notices = [.. Site.Notices];
        if (given.Faults.Count + given.Compromised.Count > 0)
            notices.Add("The audit places its own attackers, and leaves out the scenario's faults and compromised nodes.");
        Task = FindTask(taskName);
        if (Site.Policy.Lambda == 0)
            throw given.Error("code.lambda", "With no errors there is no limit, and so nothing to audit.", "Use a lambda of at least 1.");

        Limit = Site.Policy.Code.Limit(Site.Policy.Lambda);
        var mostMembers = Site.Sensors is AudioSuite && AudioSource.KindOf(given.Sensors) == BeamKind.Mvdr ? Beam.MaxMvdrMembers : int.MaxValue;
        var reachable = Tree(mostMembers).Length;
        if (reachable < 2 || Limit < 2)
            throw given.Error("tasks", $"No sum from '{Task.Spec.Query}' can hold a second node, so there is nothing to audit.", "Use a query node with a neighbour, and a limit of at least 2.");

        Within = Tree(Limit);
        Past = Tree(Math.Min(reachable, Math.Max(Task.Expected.Length, 1 + FewestThatRarelyDecode(reachable))));
        Widest = Tree(Math.Min(reachable, Math.Max(Past.Length, LimitsToLaunder * Limit)));
        EarshotM = Within.Max(seat => seat.Rank.Distance);
        LongestLinkM = Enumerable.Range(0, Site.Layout.Count).SelectMany(node => NeighboursOf(node).Select(other => Distance(node, other))).Max();
        if (Site.Sensors is AudioSuite && Site.Sensors.Frames * FindingGrader.LuckyShare < 1)
            notices.Add($"With only {Words.Count(Site.Sensors.Frames, "frame")}, one lucky frame decides a row, and replay has little to send again. Longer clips tell more.");
        scenario = WithRoomForTheWidest(WithEnoughFrames(Site.Scenario));
    }

    public Site Site { get; }

    public PlannedTask Task { get; }

    public int Limit { get; }

    /// <summary>The largest task that is sure to decode.</summary>
    public Seat[] Within { get; }

    /// <summary>A task that should not decode: the scenario's own if it is large enough.</summary>
    public Seat[] Past { get; }

    /// <summary>Several times the limit, for attacks whose reach has no bound.</summary>
    public Seat[] Widest { get; }

    /// <summary>How far an honest task reaches at the limit.</summary>
    public double EarshotM { get; }

    public double LongestLinkM { get; }

    public CodeSpec Code => scenario.Code!;

    public IReadOnlyList<string> Notices => notices;

    public Seat[] Tree(int nodes, Func<int, bool>? present = null) => ExpectedTree.Of(Site.Layout, Site.Topology, Task.Query, new Bound(nodes), present);

    public int[] NeighboursOf(int node) => Site.Topology.Neighbours(node).ToArray();

    public string IdOf(int node) => Site.Layout.Ids[node];

    public Scenario ScenarioOf(Plot plot, Profile profile) =>
        scenario with { Profile = profile, Tasks = [TaskOf(plot.Nodes)], Compromised = plot.Attackers };

    private TaskSpec TaskOf(int nodes) => Task.Spec with { Nodes = nodes, Hops = null, Radius = null };

    private double Distance(int node, int other) => Site.Layout.Positions[node].DistanceTo(Site.Layout.Positions[other]);

    private PlannedTask FindTask(string? name) => name is null
        ? Site.Tasks[0]
        : Site.Tasks.FirstOrDefault(task => string.Equals(task.Name, name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException("--task", null, $"There is no task called '{name}'.", Suggestion.Remedy(name, [.. Site.Tasks.Select(task => task.Name)]));

    /// <summary>Counts honest nodes: a compromised query node takes its own errors out.</summary>
    private int FewestThatRarelyDecode(int reachable)
    {
        var code = Site.Policy.Code;
        var chances = DecodeLaw.Probabilities(code.Field.Prime, code.N, code.L, Site.Policy.Lambda).Take(reachable - 1).ToList();
        if (chances.FindIndex(chance => chance < SlimChance) is >= 0 and var index)
            return index + 1;
        notices.Add($"The layout is too small for this code to fail: the sum of all {Words.Count(reachable - 1, "other node")} decodes in {chances[^1]:0%} of frames with no attack at all.");
        return reachable - 1;
    }

    /// <summary>Each frame has fresh errors, so playing short readings again keeps one lucky frame from deciding a row.</summary>
    private Scenario WithEnoughFrames(Scenario resolved)
    {
        var frames = Site.Sensors.Frames;
        if (resolved.Sensors.Random is { } random && Math.Clamp(frames, LeastFrames, MostRandomFrames) is var wanted && wanted != frames)
        {
            notices.Add($"Each attack runs on {wanted} frames of the random data.");
            return resolved with { Sensors = resolved.Sensors with { Random = random with { Frames = wanted } } };
        }

        if (Site.Sensors is not TableSuite { Times.Count: var rows, Spec.Table: { RowsPerFrame: { } perFrame } table } || frames >= LeastFrames)
            return resolved;
        var passes = (int)Math.Ceiling((double)LeastFrames * perFrame / rows);
        notices.Add($"The table fills only {Words.Count(frames, "frame")}, so each attack runs on it {passes} times over.");
        return resolved with { Sensors = resolved.Sensors with { Table = table with { Repeat = table.Repeat * passes } } };
    }

    /// <summary>A table's prime has to hold the sum of more nodes than it was chosen for, and the hardened profile's dither.</summary>
    private Scenario WithRoomForTheWidest(Scenario resolved)
    {
        if (resolved.Sensors.Table is null)
            return resolved;
        var widest = resolved with { Profile = Profile.Hardened, Tasks = [TaskOf(Widest.Length)] };
        var needed = SensorSource.Of(widest, Site.Layout, [PlannedTask.Of(widest, 0, Site.Layout, Site.Topology)], []).MinPrime;
        if (needed <= resolved.Code!.P)
            return resolved;
        var prime = PrimeField.NextPrime(needed);
        notices.Add($"The audit raises p from {resolved.Code.P} to {prime}, so that the sum of {Words.Count(Widest.Length, "node")} fits under both profiles.");
        return resolved with
        {
            Code = resolved.Code with { P = prime, Alpha = null },
            Sensors = resolved.Sensors with { Table = resolved.Sensors.Table with { RowsPerFrame = null } },
        };
    }
}
