using Earshot.Emulation.Audit;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Medium;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Node;
using Earshot.Node.Formats;
using Earshot.Node.Words;
using Earshot.Query;

namespace Earshot.Emulation.Sites;

/// <summary>A scenario with its files read, its ids checked and its defaults filled in: all that exists before any actor does.</summary>
internal sealed record Site(
    Scenario Scenario,
    Layout Layout,
    Topology Topology,
    NetworkPolicy Policy,
    SensorSuite Sensors,
    IReadOnlyList<PlannedTask> Tasks,
    IReadOnlyList<PlannedFault> Faults,
    IReadOnlyList<string> Notices)
{
    public long Seed => Scenario.Seed!.Value;

    /// <summary>The compromised nodes, if there are any. They keep notes, so such a site serves one run.</summary>
    public Compromise? Compromise { get; private init; }

    /// <summary>The nodes that must run in the process that directs the run.</summary>
    public IEnumerable<int> Pinned => Tasks.Select(task => task.Query).Concat(Compromise?.Nodes ?? []);

    public NodeSetup SetupOf(int node, IInstruments instruments, NodeLog log)
    {
        var secrets = new Secrets(Seed, node);
        return new(node, Layout.Positions[node], Topology.Neighbours(node), Policy, secrets, instruments, log)
        {
            Conduct = Compromise?.ConductOf(secrets) ?? Conduct.Honest,
        };
    }

    public static Site Build(Scenario scenario, Clock clock)
    {
        scenario.Validate();
        var notices = new List<string>();
        var seed = scenario.Seed ?? Seeds.Draw();
        scenario = scenario with { Seed = seed };
        var layout = Layout.Of(scenario.Network, seed, notices);
        var topology = LinkModel.Connect(scenario, layout, seed, notices);
        var ownTasks = scenario.Tasks.Count;
        scenario = Compromise.WithRepeats(scenario);
        var tasks = scenario.Tasks.Select((_, i) => PlannedTask.Of(scenario, i, layout, topology)).ToArray();
        var faults = scenario.Faults.Select((_, i) => PlannedFault.Of(scenario, i, layout)).ToArray();
        Expectations.Check(scenario, layout);

        var source = SensorSource.Of(scenario, layout, tasks, notices);
        var policy = PolicyPlanner.Plan(scenario, source, tasks, layout.Count, topology, clock, notices);
        var sensors = source.Fit(policy.Code);
        NoteFaultsThatNeverStrike(scenario, sensors.Frames, notices);
        if (Array.FindIndex(tasks, task => task.Spec.Interval.TotalDays * sensors.Frames > 365.0 * Limits.Years) is >= 0 and var endless)
            throw scenario.Error($"tasks.{endless}.interval", $"The task would last over {Limits.Years:N0} years.", "Use a shorter interval or fewer frames.");

        var code = policy.Code;
        var resolved = scenario with
        {
            Limit = null,
            Code = new CodeSpec { P = code.Field.Prime, N = code.N, L = code.L, Lambda = policy.Lambda, Alpha = code.Alpha, FirstRoot = code.FirstRoot },
            Sensors = sensors.Spec,
            Protocol = scenario.Protocol with { RetryAfter = policy.Timing.RetryAfter, Attempts = policy.Timing.Attempts },
            Tasks = [.. tasks.Take(ownTasks).Select(task => task.Spec)],
        };
        return new Site(resolved, layout, topology, policy, sensors, tasks, faults, notices)
        {
            Compromise = scenario.Compromised.Count == 0 ? null : new Compromise(resolved, layout, policy, tasks),
        };
    }

    private static void NoteFaultsThatNeverStrike(Scenario scenario, int frames, List<string> notices)
    {
        foreach (var (i, fault) in scenario.Faults.Index().Where(fault => fault.Item.Frame >= frames))
            notices.Add($"faults.{i} never strikes: it starts at frame {fault.Frame}, and the readings fill {Words.Count(frames, "frame")}.");
    }
}

/// <summary>A task with its query node's address.</summary>
/// <param name="Expected">The tree that a network without faults must form. Only the checker and the planner see it.</param>
internal sealed record PlannedTask(TaskSpec Spec, int Query, Bound Bound, Node.Messages.Seat[] Expected)
{
    public string Name => Spec.Name!;

    public static PlannedTask Of(Scenario scenario, int index, Layout layout, Topology topology)
    {
        var spec = scenario.Tasks[index] with { Name = scenario.TaskName(index) };
        var query = layout.Require(spec.Query, scenario, $"tasks.{index}.query");
        var bound = new Bound(spec.Nodes ?? int.MaxValue, spec.Hops ?? int.MaxValue, spec.Radius ?? double.PositiveInfinity);
        return new PlannedTask(spec, query, bound, ExpectedTree.Of(layout, topology, query, bound));
    }
}
