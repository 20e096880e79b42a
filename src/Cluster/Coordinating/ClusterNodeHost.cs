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

/// <summary>The pinned nodes in this process, and the rest in workers.</summary>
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

    /// <summary>Before any node has sent anything.</summary>
    public void StartReports(RunOptions options) => Await(reports.Start(options));

    public void Watch(Action onChanged) => queries.Watch(onChanged);

    public NodeState StateOf(int node)
    {
        var ofRegion = queries.StateOf(placement.RegionOf(node));
        var crashed = crashesInForce.Any(fault => faults[fault].Nodes!.Contains(node));
        return crashed && ofRegion != NodeState.Abandoned ? NodeState.Crashed : ofRegion;
    }

    public IQuery StartQuery(int node, TaskRequest request, Retention retention, Action<QueryReport> onReport) =>
        placement.RegionOf(node) == 0
            ? pinned.StartQuery(node, request, retention, onReport)
            : queries.Start(Wire.Commands.StartQuery.Of(node, request, retention), onReport);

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

    /// <summary>Gives up if the run is cancelled, which its controller then sees for itself.</summary>
    private void Await(Task commands)
    {
        try
        {
            commands.WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            // The frames so far are still to be written.
        }
    }
}
