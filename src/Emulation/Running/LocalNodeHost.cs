using Earshot.Adversary;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;
using Earshot.Radio;
using Earshot.Radio.Clocks;
using Earshot.Radio.Runtime;
using Serilog;

namespace Earshot.Emulation.Running;

/// <summary>Runs nodes in this process.</summary>
internal sealed class LocalNodeHost : INodeHost, ISensorProvider
{
    private readonly IReadOnlyList<PlannedTask> tasks;
    private readonly Calibration?[] calibrations;

    // For each group, the nodes whose sensors are set up for it. Any other node only relays for that group.
    private readonly HashSet<int>?[] groupMembers;
    private readonly Witness? witness;

    /// <param name="region">A region that has no nodes yet. The host disposes of it and of its clock.</param>
    public LocalNodeHost(
        Deployment deployment,
        Region region,
        IEnumerable<int> nodes,
        Coalition? coalition,
        ILogger logger,
        NodeHooks? honest = null
    )
    {
        (Local, calibrations) = (region, new Calibration?[deployment.Tasks.Count]);
        groupMembers = new HashSet<int>?[deployment.Tasks.Count];
        tasks = deployment.Tasks;

        // A node has only one set of hooks. If the caller replaces those of the honest nodes, no witness can record
        // their words.
        honest = honest == NodeHooks.Honest ? null : honest;
        witness =
            honest is null && coalition is not null && deployment.Policy.Scheme.Masking.MasksWords
                ? new Witness()
                : null;
        var log = new NodeLog(logger, node => deployment.Layout.Ids[node], task => deployment.Tasks[task].Name);
        region.StartNodes(nodes.Select(SetupOf));

        NodeSetup SetupOf(int node)
        {
            var secrets = new Secrets(deployment.Seed, node, deployment.Layout.Positions[node]);
            return new(
                node,
                deployment.Layout.Positions[node],
                deployment.Topology.Neighbours(node),
                deployment.Policy,
                secrets,
                this,
                log
            )
            {
                Hooks = coalition?.HooksOf(secrets)
                    ?? honest
                    ?? witness?.HooksOf(node, deployment.Policy.Code.Field)
                    ?? NodeHooks.Honest,
            };
        }
    }

    public Region Local { get; }

    public static LocalNodeHost ForAllNodes(Deployment deployment, Coalition? coalition, RunOptions options)
    {
        var (actors, network) = (ActorRuntime.Shared, deployment.Scenario.Network);
        IClock clock =
            options.Clock == Clock.Real
                ? new RealClock(actors.System.Scheduler)
                : new VirtualClock(network.Latency, deployment.Policy.Timing.RetryAfter)
                {
                    Budget = options.EventBudget,
                };
        var region = new Region(
            actors,
            clock,
            deployment.Seed,
            network,
            deployment.Topology,
            deployment.Faults,
            deployment.Radio?.Setup
        )
        {
            Tap = options.TapFor(deployment.Layout, deployment.Tasks),
        };
        return new LocalNodeHost(
            deployment,
            region,
            Enumerable.Range(0, deployment.Layout.Count),
            coalition,
            options.Logger,
            options.HonestHooks
        );
    }

    public void Watch(Action onChanged)
    {
        // Only the loss or arrival of another process counts as a change, and this host has only one process.
    }

    public NodeState StateOf(int node) => Local.DeviceOf(node)!.IsDown ? NodeState.Crashed : NodeState.Up;

    public IQuery StartQuery(int node, TaskRequest request, Retention retention, Action<QueryReport> onReport) =>
        new LocalQuery(Local, node, request, onReport);

    public void Install(TaskId task, int[] roster, Calibration calibration, Action onInstalled)
    {
        // Actors read this from other threads under the real clock, so the set is replaced and never changed.
        if (tasks[task.Index].Group is not null)
            groupMembers[task.Index] = [.. roster, .. groupMembers[task.Index] ?? []];
        calibrations[task.Index] = calibration;
        onInstalled();
    }

    public void Switch(int fault, bool on) => Local.Switch(fault, on);

    public void Silence() => Local.Silence();

    public IEnumerable<(int Node, TaskCounters Counters)> CollectCounters() => Local.Counters;

    public (List<SentWords> Sent, bool Complete) CollectWords() => (witness?.Take() ?? [], witness is not null);

    public Feed? Open(TaskId task, int node) =>
        calibrations.ElementAtOrDefault(task.Index) is { } calibration
        && groupMembers[task.Index]?.Contains(node) != false
            ? calibration.Open(node)
            : null;

    public void Dispose()
    {
        Local.Clock.Dispose();
        Local.Dispose();
    }
}
