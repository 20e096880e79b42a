using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Running;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;
using Earshot.Radio;
using Earshot.Radio.Channels;

namespace Earshot.Cluster.Coordinating;

/// <summary>Presents the nodes of all processes to the emulator as one <see cref="INodeHost"/>.</summary>
/// <remarks>
/// The run's controller calls this on the run's own thread. Each call is applied to the nodes that are pinned to the
/// coordinator, and sent as a command to the workers that run the rest. Commands whose effect lasts, such as installing
/// sensors or switching a fault on, are marked for replay, so that a worker that takes a region over later gets them
/// too.
/// </remarks>
internal sealed class ClusterNodeHost(
    IReadOnlyList<PlannedFault> faults,
    Placement placement,
    LocalNodeHost pinned,
    WorkerPoolClient pool,
    SensorProvisioner sensors,
    SpentFrameLedger ledger,
    RemoteQueries queries,
    ReportCollector reports,
    CancellationToken cancellation
) : INodeHost
{
    private readonly HashSet<int> crashesInForce = [];

    public Region Local => pinned.Local;

    /// <summary>Starts collecting reports from the workers. Call it before any node sends a packet.</summary>
    public void StartReports(RunOptions options) => Await(reports.Start(options));

    public void Watch(Action onChanged) => queries.Watch(onChanged);

    public NodeState StateOf(int node)
    {
        var ofRegion = queries.StateOf(placement.RegionOf(node));
        var crashed = crashesInForce.Any(fault => faults[fault].Nodes!.Contains(node));
        return crashed && ofRegion != NodeState.Abandoned ? NodeState.Crashed : ofRegion;
    }

    public IQuery StartQuery(int node, TaskRequest request, Kept kept, Action<QueryReport> onReport) =>
        placement.RegionOf(node) == 0
            ? pinned.StartQuery(node, request, kept, onReport)
            : queries.Start(Wire.Commands.StartQuery.Of(node, request, kept), onReport);

    public void Install(TaskId task, int[] roster, Calibration calibration, Action onInstalled)
    {
        ledger.NoteRoster(task.Index, roster);
        pinned.Install(task, roster, calibration, InstallInWorkers);

        void InstallInWorkers() =>
            _ = pool.Broadcast(task, replay: true, region =>
                    sensors.CommandsFor(region, task.Index, roster, calibration)
                )
                .ContinueWith(sent => Local.Clock.Schedule(() => OnSent(sent)), TaskScheduler.Default);

        void OnSent(Task sent)
        {
            Await(sent);
            onInstalled();
        }
    }

    public void Switch(int fault, bool on)
    {
        if (on && faults[fault].Spec.StopsTargets)
            crashesInForce.Add(fault);
        else
            crashesInForce.Remove(fault);
        pinned.Switch(fault, on);
        Await(pool.Broadcast(fault, replay: on, _ => [new SwitchFault(fault, on)]));
    }

    public void Silence()
    {
        pinned.Silence();
        _ = pool.Broadcast(nameof(SilenceNodes), replay: true, _ => [new SilenceNodes()]);
    }

    public IEnumerable<(int Node, TaskCounters Counters)> CollectCounters() =>
        pinned
            .CollectCounters()
            .Concat(reports.Finish(cancellation).Select(report => (report.Node, report.ToCounters())));

    /// <summary>
    /// An answer holds a limited number of notes, so the workers are asked until none has any left.
    /// </summary>
    public (List<SentWords> Sent, bool Complete) CollectWords()
    {
        var sent = pinned.CollectWords().Sent;
        for (var before = -1; sent.Count > before;)
        {
            before = sent.Count;
            var acks = pool.Broadcast(nameof(ReportWords), replay: false, _ => [new ReportWords()]);
            Await(acks);
            if (!acks.IsCompleted)
                return (sent, false);
            sent.AddRange(acks.Result.SelectMany(ack => ack.Words));
        }

        return (sent, pool.GetStatus().Result.Assignments.All(assignment => assignment.Loss is null));
    }

    public void Dispose() => pinned.Dispose();

    /// <summary>Waits for the workers to apply commands, or until the run is cancelled.</summary>
    private void Await(Task commands)
    {
        try
        {
            commands.WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            // The run's controller notices the cancellation itself, and must still write the finished frames.
        }
    }
}
