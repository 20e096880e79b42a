using Akka.Actor;
using Akka.Cluster;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Keeps a worker on every region that it can. A new worker takes a vacant region and catches up, or waits as a spare.
/// Other code reaches this actor through a <see cref="WorkerPoolClient"/>.
/// </summary>
internal sealed class WorkerPool(
    IClusterMembership cluster,
    IMessageSender transport,
    PeerOptions options,
    int regions,
    Func<int, int, IEnumerable<Command>> setUpCommands,
    Action<Address?[]> onRoutesChanged
) : UntypedActor, IWithTimers
{
    private readonly Dictionary<UniqueAddress, WorkerConnection> connections = [];
    private readonly Dictionary<object, Func<int, IEnumerable<Command>>> replayed = [];
    private readonly List<RegionAssignment> assignments = [];
    private IActorRef? awaitingReady;
    private IPoolListener? listener;

    public ITimerScheduler Timers { get; set; } = null!;

    private MembershipMonitor Membership =>
        field ??= new MembershipMonitor(cluster, transport, options, () => AwakeTime.OfProcess.Now);

    private IEnumerable<RegionAssignment> Active => assignments.Where(assignment => assignment.Loss is null);

    private int ReadyWorkers => Active.Count(assignment => assignment.Worker.IsIdle);

    protected override void PreStart() => cluster.Subscribe(Self);

    protected override void PostStop()
    {
        foreach (var connection in connections.Values)
            connection.Close();
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.IClusterDomainEvent change:
                Membership.OnEvent(change);
                Reconcile();
                break;
            case FarewellReceived(var from, var farewell):
                Membership.OnFarewell(new UniqueAddress(from, farewell.Uid), farewell.LostContact);
                Reconcile();
                break;
            case ConnectionChanged or DeadlineDue:
                Reconcile();
                break;
            case AckReceived received:
                OnAck(received);
                break;
            case ReportsWaiting(var from):
                _ = ActiveAt(from)?.Worker.Send([new SendTaskReports()]);
                break;
            case SendTo(var region, var command):
                _ = Active.FirstOrDefault(assignment => assignment.Region == region)?.Worker.Send([command]);
                break;
            case Watch watch:
                OnWatch(watch.Listener);
                break;
            case Broadcast broadcast:
                OnBroadcast(broadcast);
                break;
            case AskEach ask:
                Sender.Tell(Active.Select(assignment => assignment.Worker.Send([ask.Command])).ToArray());
                break;
            case AwaitReady:
                awaitingReady = Sender;
                Reconcile();
                break;
            case GetStatus:
                // A worker that has just failed to answer must show as lost.
                Reconcile();
                Sender.Tell(new PoolStatus(ReadyWorkers, [.. assignments]));
                break;
            case Drain:
                Sender.Tell(Task.WhenAll(connections.Values.Select(connection => connection.Send([new EndRun()]))));
                Become(Draining);
                break;
        }
    }

    /// <summary>The run is over, so a worker that goes now is no loss.</summary>
    private void Draining(object message)
    {
        if (message is AckReceived received)
            OnAck(received);
    }

    private RegionAssignment? ActiveAt(Address worker) =>
        Active.FirstOrDefault(assignment => assignment.Worker.Address == worker);

    private void OnAck(AckReceived received)
    {
        var (from, ack) = received;
        var worker = connections.Values.FirstOrDefault(connection => connection.Address == from);
        if (worker?.TryAccept(ack) == true && !ack.TaskReports.IsEmpty && ActiveAt(from) is { } assignment)
            listener?.OnTaskReports(assignment.Region, worker, ack.TaskReports);
    }

    private void OnWatch(IPoolListener watcher)
    {
        listener = watcher;
        foreach (var history in assignments.GroupBy(assignment => assignment.Region))
        {
            if (history.Last() is { Loss: not null } ended)
                listener.OnLost(ended.Region, ended.Worker);
        }
    }

    private void OnBroadcast(Broadcast broadcast)
    {
        if (broadcast.Replay)
            replayed[broadcast.Key] = broadcast.CommandsFor;
        else
            replayed.Remove(broadcast.Key);
        Sender.Tell(SendToActive(broadcast.CommandsFor));
    }

    private Task<CommandAck?[]> SendToActive(Func<int, IEnumerable<Command>> commandsFor) =>
        Task.WhenAll(Active.Select(assignment => assignment.Worker.Send(commandsFor(assignment.Region))));

    /// <summary>Brings the connections, regions and routes into line with the membership.</summary>
    private void Reconcile()
    {
        foreach (var (worker, connection) in connections.Where(entry => entry.Value.IsClosed))
        {
            var cause = connection.IsExpelled ? "sent a malformed report" : "took no orders";
            Membership.Down(worker, cause);
        }

        Membership.DownUnreachableWorkers();
        if (Membership.NextDeadline - AwakeTime.OfProcess.Now is { } left)
            Timers.StartSingleTimer(nameof(DeadlineDue), new DeadlineDue(), left.Ticks > 0 ? left : TimeSpan.Zero);

        var usable = Membership.Usable.ToList();
        var gone = connections.Keys.Except(usable).ToList();
        gone.ForEach(Disconnect);
        foreach (var worker in usable.Except(connections.Keys))
        {
            connections[worker] = new WorkerConnection(worker.Address, transport.Send);
            ReconcileAfter(connections[worker].WhenClosed);
        }

        if (AssignVacantRegions() || gone.Count > 0)
            PublishRoutes();
        if (awaitingReady is not null && ReadyWorkers == regions)
        {
            awaitingReady.Tell(Akka.Done.Instance);
            awaitingReady = null;
        }
    }

    private void ReconcileAfter(Task task) =>
        _ = task.PipeTo(Self, success: () => new ConnectionChanged(), failure: _ => new ConnectionChanged());

    private void Disconnect(UniqueAddress worker)
    {
        connections.Remove(worker, out var connection);
        connection!.Close();
        var index = assignments.FindIndex(assignment => assignment.Worker == connection);
        if (index < 0)
            return;
        var loss = Membership.LossOf(worker);
        assignments[index] = assignments[index] with { Loss = loss };
        options.Logger.Warning(
            "Lost {Worker}, which {Cause}; the nodes of region {Region} are down",
            connection.Name,
            loss.Cause,
            assignments[index].Region
        );
        listener?.OnLost(assignments[index].Region, connection);
    }

    private bool AssignVacantRegions()
    {
        var vacant = Enumerable.Range(1, regions).Except(Active.Select(assignment => assignment.Region));
        var pairs = vacant.Zip(connections.Values.Except(Active.Select(assignment => assignment.Worker))).ToList();
        foreach (var (region, worker) in pairs)
        {
            var predecessors = assignments.Count(assignment => assignment.Region == region);
            var catchUp = replayed.Values.ToList().SelectMany(commandsFor => commandsFor(region));
            _ = worker.Send(setUpCommands(region, predecessors).Concat(catchUp));
            assignments.Add(new RegionAssignment(region, worker, AwakeTime.OfProcess.Now));
            listener?.OnAssigned(region);
            options.Logger.Information(
                "The worker at {Address} takes region {Region}",
                HostPort.Of(worker.Address).ToString(),
                region
            );
        }

        return pairs.Count > 0;
    }

    private void PublishRoutes()
    {
        var addresses = new Address?[regions + 1];
        addresses[0] = cluster.SelfAddress;
        foreach (var assignment in Active)
            addresses[assignment.Region] = assignment.Worker.Address;
        onRoutesChanged(addresses);

        // Routes are the last that a new worker is sent, so the pool may be ready once they are acknowledged.
        ReconcileAfter(SendToActive(_ => [SetRoutes.Of(addresses)]));
    }

    public sealed record AckReceived(Address From, CommandAck Ack);

    public sealed record FarewellReceived(Address From, Farewell Farewell);

    public sealed record ReportsWaiting(Address From);

    public sealed record SendTo(int Region, Command Command);

    public sealed record Watch(IPoolListener Listener);

    public sealed record Broadcast(object Key, bool Replay, Func<int, IEnumerable<Command>> CommandsFor);

    public sealed record AskEach(Command Command);

    public sealed record AwaitReady;

    public sealed record GetStatus;

    public sealed record Drain;

    private sealed record ConnectionChanged;

    private sealed record DeadlineDue;
}
