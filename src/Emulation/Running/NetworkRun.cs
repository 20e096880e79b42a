using Earshot.Adversary;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Running;

/// <summary>
/// One run of a network, from starting its tasks to its result.
/// <para>
/// The caller provides the nodes, calls <see cref="RunController.Start"/>, moves the nodes' clock and then asks for
/// <see cref="Finish"/>. <see cref="Emulator"/> lets the clock run to the end. The test kit moves it one event at a
/// time, and injects faults of its own in between.
/// </para>
/// </summary>
internal sealed class NetworkRun
{
    private readonly Compromise? compromise;
    private readonly INodeHost host;
    private readonly GradingContext grading;
    private readonly Shortfalls shortfalls;
    private readonly Clock clock;
    private readonly CancellationToken cancellation;
    private Deployment deployment;

    /// <param name="check">Runs the checker's work, in order, on any one thread.</param>
    public NetworkRun(
        Deployment deployment,
        Compromise? compromise,
        INodeHost host,
        Action<Action> check,
        RunOptions options,
        CancellationToken cancellation
    )
    {
        (this.deployment, this.compromise, this.host) = (deployment, compromise, host);
        (clock, this.cancellation, OwnTasks) = (options.Clock, cancellation, deployment.OwnTasks);
        var (done, all) = (0L, (double)deployment.Tasks.Count * deployment.Sensors.Frames);
        var rows = options.OnRow is null ? null : new RowListener(options.OnRow, options.TakeFrame);
        grading = new GradingContext(deployment.Policy, deployment.Seed, deployment.Layout, deployment.Sensors);
        shortfalls = new Shortfalls(
            deployment.Layout,
            deployment.Scenario.Network,
            deployment.Seed,
            deployment.Tasks.Count,
            hasAttackers: deployment.Compromised.Count > 0
        );
        Logs =
        [
            .. deployment.Tasks.Select(
                (task, i) =>
                    new TaskLog(grading, task, i, i < OwnTasks ? rows : null, Progress, AttackedSoundOf(task, i))
            ),
        ];
        Controller = new RunController(
            deployment.Faults,
            deployment.Sensors,
            deployment.Policy.Batch,
            compromise,
            host,
            Logs,
            check,
            cancellation
        );

        void Progress(int frames) => options.OnProgress?.Invoke((done += frames) / all);
    }

    public RunController Controller { get; }

    /// <summary>The scenario's own tasks, and then those that attackers start.</summary>
    public IReadOnlyList<TaskLog> Logs { get; }

    private int OwnTasks { get; }

    /// <summary>
    /// Sets up a run's attackers. They must exist before the nodes start, as they supply their hooks.
    /// </summary>
    public static Compromise CompromiseOf(Deployment deployment, IReadOnlyDictionary<string, IBehaviour> userBehaviours)
    {
        var (scenario, layout, tasks) = (deployment.Scenario, deployment.Layout, deployment.Tasks);
        var attackers = AttackerFactory.Create(scenario, deployment.Compromised, userBehaviours);
        var coalition = new Coalition(deployment.Policy, attackers, node => layout.Ids[node], task => tasks[task].Name);
        return new Compromise(coalition, scenario, tasks, deployment.Sensors);
    }

    /// <summary>Hands an honest node to the attackers, and gives the hooks that it must run with from now on.</summary>
    public NodeHooks Compromise(NodeSetup node, Behaviour behaviour)
    {
        deployment = deployment.WithCompromised(node.Address, behaviour.Name);
        compromise!.Coalition.Add(new Attacker(node.Address, behaviour));
        return compromise.Coalition.HooksOf(node.Secrets)!;
    }

    /// <summary>Checks the run and gives its result. The checker must have done all its work.</summary>
    /// <param name="otherFaults">Whether the caller injected faults that the scenario does not name.</param>
    public RunResult Finish(bool otherFaults = false)
    {
        var counters = host.CollectCounters().ToLookup(entry => entry.Counters.Task.Index);
        var results = Logs.Select(
                (log, i) => log.ToResult(counters[i]) with { Shortfall = shortfalls.Of(log.Task, log.Members.Count) }
            )
            .ToArray();
        var attackers = deployment.Compromised.Count > 0 ? compromise : null;
        TaskResult[] tasks =
        [
            .. results
                .Take(OwnTasks)
                .Select(
                    (task, i) =>
                        attackers is null
                            ? task
                            // A compromised node need not add its errors, so the chance of decoding is then unknown.
                            : task with
                            {
                                Attack = attackers.Grade(i, Logs[i], grading, cancellation),
                                Chance = null,
                            }
                ),
        ];
        var radio = NewRadioGrader();
        tasks = radio?.Complete(tasks) ?? tasks;
        var unfinished = !Controller.Finished || (attackers is not null && tasks.Any(task => task.Attack is null));
        var interrupted = unfinished && cancellation.IsCancellationRequested;
        TownResult[] towns =
        [
            .. deployment.Towns.Select(town => TownTotals.Of(town, tasks, deployment.Tasks, grading)),
        ];
        var leaks = CheckForLeaks();
        var statistics = StatisticLeaks.Of(tasks, deployment.Tasks);
        List<string> failures = [.. Failures(tasks, towns, leaks, otherFaults, interrupted)];

        return new RunResult(deployment)
        {
            Verdict =
                failures.Count > 0 ? Verdict.Invalid
                : interrupted ? Verdict.Interrupted
                : Verdict.Valid,
            Rooms = [.. deployment.Scenario.Rooms.Select((room, i) => ResultOfRoom(room.Name, i))],
            Tasks = tasks,
            Towns = towns,
            Leak = leaks?.Result,
            Statistics = statistics,
            WasCheckedForStalls =
                attackers is null
                && FailsOnlyByFaults(otherFaults)
                && Logs.Any(log => Guarantees.OutlastsRecovery(deployment.Policy, log)),
            Failures = failures,
            Notices =
            [
                .. deployment.Notices,
                .. statistics?.Select(statistic => statistic.Notice) ?? [],
                .. Logs.Take(OwnTasks)
                    .Where(log => !interrupted || log.Members.Count > 0)
                    .SelectMany(log => TaskNotices.For(deployment.Policy, deployment.Layout, log)),
                .. RosterNotices.For(
                    deployment.Scenario,
                    deployment.Policy,
                    deployment.Layout,
                    deployment.Sensors,
                    tasks
                ),
                .. TaskNotices.OfLateFaults(deployment.Scenario.Faults, results),
                .. TaskNotices.OfAttacksNotTried(deployment.Policy, tasks),
                .. attackers?.Notices ?? [],
                .. leaks?.Notices ?? [],
                .. radio?.Notices() ?? [],
            ],
        };
    }

    private AttackedSound? AttackedSoundOf(PlannedTask task, int index) =>
        deployment.Sensors is AudioSuite { Scene.Speech: not null } audio
        && index < OwnTasks
        && Expectations.NeedAttackedSound(deployment.Scenario.Expect, task.Group?.Town.Name ?? task.Name)
            ? new AttackedSound(grading, audio, index, task.Query)
            : null;

    private RadioGrader? NewRadioGrader() =>
        host.Local.Meter is { } meter
            ? new(
                meter,
                deployment.Scenario.Network.Radio!,
                deployment.Layout,
                deployment.Tasks,
                deployment.Sensors,
                deployment.Policy.Window
            )
            : null;

    private LeakChecker? CheckForLeaks()
    {
        if (!LeakChecker.IsNeeded(deployment.Policy, deployment.Compromised.Count))
            return null;
        var (sent, complete) = host.CollectWords();
        var compromised = deployment.Compromised.Select(node => node.Node);
        return new LeakChecker(
            deployment.Policy,
            deployment.Layout,
            deployment.Seed,
            compromised,
            sent,
            complete,
            (deployment.Sensors as TableSuite)?.RowsUntilRepeat
        );
    }

    private List<string> Failures(
        TaskResult[] tasks,
        TownResult[] towns,
        LeakChecker? leaks,
        bool otherFaults,
        bool interrupted
    )
    {
        List<string> failures = [];
        var policy = deployment.Policy;
        foreach (var log in deployment.Compromised.Count == 0 ? Logs : [])
        {
            failures.AddRange(Guarantees.WrongSumsIn(policy, deployment.Sensors, log));
            failures.AddRange(Guarantees.SharedReadingsIn(deployment.Layout, log));
            if (FailsOnlyByFaults(otherFaults))
            {
                failures.AddRange(
                    deployment.Faults.Count == 0
                        ? Guarantees.LossesWithoutCauseIn(policy, log)
                        : Guarantees.StallsIn(policy, log)
                );
            }
        }

        failures.AddRange(leaks?.Breaches ?? []);
        if (!Controller.Finished && !interrupted)
            failures.Add("The run hung: a task never ended.");
        if (clock == Clock.Virtual && Controller.Finished && !cancellation.IsCancellationRequested)
            failures.AddRange(Guarantees.StateLeftIn(host.Local, deployment.Layout));
        if (!interrupted)
            failures.AddRange(Expectations.MissedBy(deployment.Scenario.Expect, tasks, towns));
        return failures;
    }

    /// <summary>Whether nothing but the scenario's own faults can make an honest node miss a call.</summary>
    private bool FailsOnlyByFaults(bool otherFaults) =>
        !otherFaults
        && clock == Clock.Virtual
        && Guarantees.IsReliable(
            deployment.Scenario.Network,
            deployment.Topology,
            deployment.Radio,
            deployment.Policy.Timing
        );

    private RoomResult ResultOfRoom(string name, int index) =>
        new() { Name = name, Rt60S = RoomAcoustics.Rt60(deployment.Sensors, deployment.Layout, index) };
}
