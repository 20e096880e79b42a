using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;
using Earshot.Node.Setup;
using Earshot.Radio.Channels;
using Earshot.Radio.Mac;
using Earshot.Radio.Phy;

namespace Earshot.Emulation.Deployments;

/// <summary>
/// Everything about a run that is settled before any actor starts: a scenario with its files read, its ids checked and
/// its defaults filled in.
/// <para>
/// <see cref="Build"/> calls the planners in order. They derive the layout and links, the tasks, the code, the sensors,
/// and the timeouts. Each may refuse the scenario with an <see cref="InputException"/>.
/// </para>
/// <para>
/// Only the types that start a run, such as <c>Emulator</c>, <c>NetworkRun</c> and the node hosts, take a deployment
/// whole. They hand each other part the few members that it needs. The run's result keeps the deployment for the
/// reports.
/// </para>
/// </summary>
internal sealed record Deployment
{
    private readonly Clock clock;

    private Deployment(Scenario given, Clock clock)
    {
        List<string> notices = [];
        (Given, this.clock) = (given, clock);
        RadioPlan.Check(given, clock);
        (Layout, Topology, var coverage) = LinkModel.Build(given, Seed, notices);
        FloorPlan.Check(given, Layout, notices);

        var tasks = new TaskPlanner(given, Layout, Topology, notices).Plan();
        (Tasks, Faults) = (tasks, FaultPlanner.Plan(given, Layout));
        ExpectationPlanner.Check(given, Layout);

        var source = SensorSource.Of(given, Layout, tasks, notices);
        Needs = CodePlanner.Needs(given, source, tasks);
        var spec = given.Code ?? CodePlanner.Choose(given, Needs!);
        var code = new CodeSettings(CodePlanner.Build(given, spec), spec.Lambda, spec.L);
        (Given, Tasks) = RosterPlanner.Plan(given, Layout, Topology, tasks, code.Limit);
        Sensors = source.Fit(code.Code);
        (Policy, Radio) = PlanProtocol(Given, code with { SymbolsUsed = Sensors.SymbolsUsed }, coverage);
        if (
            Array.Find(tasks, task => task.Spec.Interval.TotalDays * Sensors.Frames > 365.0 * Limits.Years) is
            { } endless
        )
        {
            throw given.Error(
                $"{endless.Key}.interval",
                $"The task would last over {Limits.Years:N0} years.",
                "Use a shorter interval or fewer frames."
            );
        }

        (InputNotices, Compromised) = (notices, CompromisePlanner.Plan(given, Layout, tasks));
        Scenario = Resolve();
    }

    /// <summary>The scenario with every default filled in.</summary>
    public Scenario Scenario { get; private set; }

    public long Seed => Given.Seed!.Value;

    public Layout Layout { get; }

    public Topology Topology { get; }

    /// <summary>What the code was planned for; null if the scenario gave one.</summary>
    public CodeNeeds? Needs { get; }

    public NetworkPolicy Policy { get; init; }

    /// <summary>Null if links are independent.</summary>
    public RadioPlan? Radio { get; init; }

    public SensorSuite Sensors { get; init; }

    /// <summary>The scenario's own tasks, and then those that attackers start.</summary>
    public IReadOnlyList<PlannedTask> Tasks { get; init; }

    /// <summary>How many of the tasks are the scenario's own, counting each group as one.</summary>
    public int OwnTasks => Tasks.Count(task => task.Repeats is null);

    public IEnumerable<Town> Towns =>
        Tasks.Select(task => task.Group?.Town).OfType<Town>().Distinct<Town>(ReferenceEqualityComparer.Instance);

    public IReadOnlyList<PlannedFault> Faults { get; private init; }

    public IReadOnlyList<PlannedCompromise> Compromised { get; private init; }

    /// <summary>What there is to say about the scenario's files, whatever the profile and the faults.</summary>
    public IReadOnlyList<string> InputNotices { get; }

    public IEnumerable<string> Notices =>
        [
            .. InputNotices,
            .. CodePlanner.Notices(Given.SecurityBits, Policy.Scheme.Coding),
            .. PolicyPlanner.Notices(Given, Policy, Tasks),
            .. Radio?.Notices(Policy.Timing) ?? [],
            .. FaultPlanner.Notices(Given.Faults, Sensors.Frames),
        ];

    private Scenario Given { get; init; }

    public static Deployment Build(Scenario scenario, Clock clock)
    {
        scenario.Validate();
        return new Deployment(scenario with { Seed = scenario.Seed ?? Seeds.Draw() }, clock);
    }

    /// <summary>
    /// The same nodes, code and frames under other faults, with timeouts to suit. No file is read again.
    /// </summary>
    public Deployment WithFaults(IReadOnlyList<Fault> faults)
    {
        var given = Given with { Faults = faults };
        given.Validate();
        return (this with { Faults = FaultPlanner.Plan(given, Layout) }).Replanned(given);
    }

    /// <summary>
    /// The same deployment under another profile, which must be one without rosters. The batches, the windows and the
    /// timeouts stay as they are, and no file is read again.
    /// </summary>
    public Deployment WithProfile(Profile profile)
    {
        var given = Scenario with { Profile = profile };

        // The groups stay as they are. Any other task is planned again, because rosters may have narrowed its bound.
        PlannedTask[] tasks =
        [
            .. Tasks.Select(task => task.Group is null ? PlannedTask.Of(given, task.Source, Layout, Topology) : task),
        ];
        var changed = (this with { Tasks = tasks }).Replanned(given);
        return changed with { Policy = changed.Policy with { Batch = Policy.Batch, Window = Policy.Window } };
    }

    /// <summary>
    /// The same deployment with one more compromised node, for a node that is taken over during a run.
    /// </summary>
    public Deployment WithCompromised(int node, string behaviour)
    {
        var spec = new CompromisedSpec { Node = Layout.Ids[node], Behaviour = behaviour };
        return this with
        {
            Compromised = [.. Compromised, new PlannedCompromise(spec, node, null)],
            Scenario = Scenario with { Compromised = [.. Scenario.Compromised, spec] },
        };
    }

    private Deployment Replanned(Scenario given)
    {
        var (policy, radio) = PlanProtocol(given, Policy.Settings, Radio?.Setup.Coverage);
        var changed = this with { Given = given, Policy = policy, Radio = radio };
        changed.Scenario = changed.Resolve();
        return changed;
    }

    private (NetworkPolicy, RadioPlan?) PlanProtocol(Scenario given, CodeSettings code, Coverage? coverage)
    {
        var policy = PolicyPlanner.Plan(given, code, Tasks, Topology, clock);
        var radio = coverage is null ? null : RadioPlan.Of(given, policy, Sensors.Frames, Tasks, Topology, coverage);
        return (radio?.ApplyTo(policy, given) ?? policy, radio);
    }

    private Scenario Resolve()
    {
        var (code, radio) = (Policy.Settings.Code, Given.Network.Radio);
        return Given with
        {
            Limit = null,
            FailFrom = null,
            SecurityBits = null,
            Code = new CodeSpec
            {
                P = code.Field.Prime,
                N = code.N,
                L = code.L,
                Lambda = Policy.Settings.Lambda,
                Alpha = code.Alpha,
                FirstRoot = code.FirstRoot,
            },
            Sensors = Sensors.Spec,
            Network = Given.Network with
            {
                Radio = radio is null ? null : radio with { Chip = RadioStandards.ChipOf(radio) },
            },
            Protocol = Given.Protocol with
            {
                Batch = Policy.Batch,
                Window = Policy.Window,
                RetryAfter = Policy.Timing.RetryAfter,
                Attempts = Policy.Timing.Attempts,
            },
            Tasks = [.. Given.Tasks.Select((task, i) => task with { Name = Given.TaskName(i) })],
        };
    }
}
