using System.Runtime.CompilerServices;
using Akka.Actor;
using Earshot.Adversary;
using Earshot.Adversary.Attacks;
using Earshot.Emulation;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Setup;
using Earshot.Radio.Clocks;

namespace Earshot.TestKit;

/// <summary>
/// A scenario's network of real actors, under a virtual clock that only the test moves. <see cref="NetworkTest"/>
/// builds it.
/// <para>
/// The actors run on the test's thread, inside <see cref="Step"/> and the methods whose names start with Run or Assert.
/// Between those calls the network stands still, so a test can inject a fault at an exact moment, and the same seed
/// always gives the same run.
/// </para>
/// </summary>
public sealed class TestNetwork
{
    private static readonly TimeSpan DefaultBudget = TimeSpan.FromHours(1);
    private readonly Deployment deployment;
    private readonly LocalNodeHost host;
    private readonly NetworkRun run;
    private readonly PacketInterceptor packets;
    private readonly NodeFaults nodes;
    private readonly Stepper stepper;
    private readonly List<PacketRule> partitions = [];
    private RunResult? result;

    internal TestNetwork(Scenario scenario)
    {
        deployment = Deployment.Build(scenario, Clock.Virtual);
        var watchers = new List<TaskWatcher>();
        var context = new PacketContext(deployment.Layout, deployment.Tasks, deployment.Policy);
        var options = new RunOptions { OnRow = (task, row) => watchers[context.TaskOf(task).Index].OnRow(row) };
        var compromise = NetworkRun.CompromiseOf(deployment, options.Behaviours);
        host = LocalNodeHost.ForAllNodes(deployment, compromise.Coalition, options);
        run = new NetworkRun(deployment, compromise, host, check => check(), options, CancellationToken.None);
        watchers.AddRange(run.Logs.Select(log => new TaskWatcher(log, deployment.Layout.Ids)));
        Exchange = new Exchange(deployment.Seed, () => Now);
        host.Local.Interceptor = packets = new PacketInterceptor(host.Local, context, Exchange);
        nodes = new NodeFaults(deployment, host, run, packets, Exchange);
        stepper = new Stepper((VirtualClock)host.Local.Clock, watchers, packets, Exchange);
        run.Controller.Start();
    }

    /// <summary>The seed that replays this run. It is drawn at random if the scenario gives none.</summary>
    public long Seed => deployment.Seed;

    /// <summary>The code that the nodes use. A frame's word has <c>N</c> symbols, each below <c>P</c>.</summary>
    public CodeSpec Code => new RunResult(deployment).Code;

    /// <summary>The time on the network's clock.</summary>
    public TimeSpan Now => stepper.Now;

    /// <summary>All packets between nodes. Narrow them down, and then choose an action.</summary>
    public PacketFilter Packets => new(packets, Selection.All);

    /// <summary>The events so far, in order.</summary>
    public IReadOnlyList<NetworkEvent> Events => stepper.Events;

    internal Exchange Exchange { get; }

    /// <summary>Tells an actor, such as a probe, of each event of this type from now on.</summary>
    public void Subscribe<TEvent>(IActorRef listener)
        where TEvent : NetworkEvent
    {
        ArgumentNullException.ThrowIfNull(listener);
        stepper.Happened += happened =>
        {
            if (happened is TEvent)
                listener.Tell(happened, ActorRefs.NoSender);
        };
    }

    /// <summary>Delivers one packet or fires one timer. False if none is left.</summary>
    public bool Step() => stepper.TryStep(TimeSpan.MaxValue);

    /// <summary>Lets the given time pass on the network's clock.</summary>
    public void RunFor(TimeSpan time) => stepper.RunTo(stepper.After(time));

    /// <summary>Runs until a condition holds, which is tested between events and when the budget ends.</summary>
    /// <param name="condition">What to wait for.</param>
    /// <param name="within">The budget, on the network's clock. The default is an hour.</param>
    /// <param name="conditionText">The compiler fills this in, for the message of a failure.</param>
    /// <exception cref="NetworkAssertionException">It does not hold within the budget.</exception>
    public void RunUntil(
        Func<bool> condition,
        TimeSpan? within = null,
        [CallerArgumentExpression(nameof(condition))] string conditionText = ""
    )
    {
        ArgumentNullException.ThrowIfNull(condition);
        var budget = within ?? DefaultBudget;
        var deadline = stepper.After(budget);
        if (stepper.TryRunUntil(condition, deadline))
            return;

        // A condition on the time itself can come to hold after the last event.
        var why = stepper.WhyItStopped(budget);
        stepper.RunTo(deadline);
        if (!condition())
            throw Exchange.Failure($"{conditionText} did not come to hold {why}.");
    }

    /// <summary>Runs until the next event of this type that passes a test, and gives it.</summary>
    /// <param name="test">Without a test, any event of the type will do.</param>
    /// <param name="within">The budget, on the network's clock. The default is an hour.</param>
    /// <exception cref="NetworkAssertionException">There is no such event within the budget.</exception>
    public TEvent RunUntilEvent<TEvent>(Func<TEvent, bool>? test = null, TimeSpan? within = null)
        where TEvent : NetworkEvent
    {
        var budget = within ?? DefaultBudget;
        test ??= _ => true;
        if (stepper.TryRunUntilEvent(test, stepper.After(budget)) is { } happened)
            return happened;
        var earlier = Events.OfType<TEvent>().LastOrDefault(test) is { } last
            ? $" One came before this wait began, at {Wording.Time(last.Time)}; see {nameof(Events)}."
            : "";
        throw Exchange.Failure($"No such {typeof(TEvent).Name} came {stepper.WhyItStopped(budget)}.{earlier}");
    }

    /// <summary>
    /// Runs until every task has ended and every timer has fired, and gives the result. A query node that the test has
    /// left crashed loses its remaining frames. Calling this again gives the same result.
    /// </summary>
    /// <param name="within">The budget for the tasks to end, on the network's clock. The default is an hour.</param>
    /// <exception cref="NetworkAssertionException">
    /// A task does not end within the budget, or a filter has matched no packet.
    /// </exception>
    public RunResult RunToEnd(TimeSpan? within = null)
    {
        if (result is not null)
            return result;
        var budget = within ?? DefaultBudget;
        if (!TryEndTasks(stepper.After(budget)))
        {
            var open = run.Logs.Where(log => !log.HasEnded).Select(log => log.Task.Name);
            throw Exchange.Failure($"{Wording.List(open)} did not end {stepper.WhyItStopped(budget)}.");
        }

        stepper.TryRunUntil(() => false, TimeSpan.MaxValue);
        RequireThatEveryFilterMatched();
        return result = run.Finish(otherFaults: packets.HasInjectedFaults || nodes.HasInjectedFaults);
    }

    /// <summary>Stops a node, which loses all that it holds but its keys and its record of spent frames.</summary>
    public void Crash(string node) => nodes.Crash(node);

    /// <summary>Starts a node that <see cref="Crash"/> stopped.</summary>
    public void Restart(string node) => nodes.Restart(node);

    /// <summary>Cuts some nodes off from the rest, in both directions. Packets on their way still arrive.</summary>
    public void Partition(params string[] side)
    {
        ArgumentNullException.ThrowIfNull(side);
        var cutOff = side.Select(packets.Context.AddressOf).ToHashSet();
        var crossing = Selection.All.And(
            $"between {Wording.List(side.DefaultIfEmpty("no nodes"))} and the rest",
            packet => cutOff.Contains(packet.Sender) != cutOff.Contains(packet.Receiver)
        );
        Exchange.Add($"{Wording.List(side)} cut off from the rest");
        partitions.Add(
            packets.AddFault(
                new PacketRule("Partition", crossing, (_, packet) =>
                    packet.SetOutcome(DeliveryOutcome.Partitioned, "partitioned")
                )
            )
        );
    }

    /// <summary>Ends every partition that <see cref="Partition"/> made.</summary>
    public void Heal()
    {
        Exchange.Add("partitions heal");
        partitions.ForEach(partition => partition.Lift());
        partitions.Clear();
    }

    /// <summary>
    /// Hands a node to the attackers, with a built-in behaviour such as <c>jam</c>. They get its keys, so the leak
    /// check counts all that it has heard since the run began. The test fails if the node takes part in no later sum.
    /// </summary>
    public void Compromise(string node, string behaviour) => nodes.Compromise(node, behaviour);

    /// <summary>Hands a node to the attackers, with a behaviour of your own.</summary>
    public void Compromise(string node, IBehaviour behaviour)
    {
        ArgumentNullException.ThrowIfNull(behaviour);
        nodes.Compromise(node, new UserBehaviour(behaviour.GetType().Name, behaviour));
    }

    /// <summary>
    /// Puts a probe in a node's place, so that the test talks to the node's real neighbours. A task whose query node is
    /// replaced never ends.
    /// </summary>
    public StandIn Replace(string node, IActorRef probe)
    {
        ArgumentNullException.ThrowIfNull(probe);
        return nodes.Replace(node, probe);
    }

    /// <summary>
    /// Runs to the end, and asserts that every sum which a query node accepted is the true sum of the contributors that
    /// it names. Frames that are lost or undecodable gave no sum. Each task within the limit must have had a sum with
    /// another node's readings.
    /// </summary>
    public void AssertSumsAreRight() => Require(Promises.WrongSums(RunToEnd(), deployment.Tasks));

    /// <summary>Runs to the end, and asserts that no node still holds state for a task.</summary>
    public void AssertNothingLeftOver()
    {
        RunToEnd();
        Require(Guarantees.StateLeftIn(host.Local, deployment.Layout));
    }

    /// <summary>
    /// Runs to the end, and asserts that the compromised nodes could read no more than the profile claims. The profile
    /// must make such a claim, and some compromised node must have taken part in a sum.
    /// </summary>
    public void AssertLeakClaimHolds() => Require(Promises.BreachesOfTheLeakClaim(RunToEnd(), nodes.AttackersTookPart));

    /// <summary>
    /// Runs to the end, and asserts <see cref="AssertSumsAreRight"/> and all that a valid run must meet: among honest
    /// nodes every frame within the limit decodes, nothing is left over, any leak claim holds, and so does the
    /// scenario's <c>expect</c>.
    /// </summary>
    public void AssertPromisesKept() =>
        Require(Promises.WrongSums(RunToEnd(), deployment.Tasks).Concat(RunToEnd().Failures));

    internal void RequireThatEveryFilterMatched()
    {
        packets.ThrowIfARuleFailed();
        if (packets.TakeUnmatchedRules() is [_, ..] unmatched)
            throw Exchange.Failure($"{string.Join(' ', unmatched)} A fault that never struck proves nothing.");
    }

    internal NodeSetup SetupOf(string node) => host.Local.DeviceOf(packets.Context.AddressOf(node))!.Node;

    internal void Stop() => host.Dispose();

    private bool TryEndTasks(TimeSpan deadline)
    {
        // The scenario's own faults may still bring a node back, so crashed nodes are given up only once all is quiet.
        if (!stepper.TryRunUntil(() => run.Controller.Finished, deadline) && stepper.IsIdle)
        {
            run.Controller.GiveUpOnCrashedNodes();
            stepper.Publish();
        }

        return stepper.TryRunUntil(() => run.Controller.Finished, deadline);
    }

    private void Require(IEnumerable<string> failures)
    {
        if (string.Join(' ', failures) is { Length: > 0 } causes)
            throw Exchange.Failure(causes);
    }
}
