using Akka.Actor;
using Akka.Cluster;
using Akka.Dispatch;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Radio.Runtime;

namespace Earshot.Cluster.Coordinating;

/// <summary>The coordinator's actor that gives each region a worker, and sends commands to those workers.</summary>
/// <remarks>
/// <para>
/// The rest of the coordinator addresses regions, through a <see cref="WorkerPoolClient"/>, and does not know which
/// process runs each. The pool asks its <see cref="MembershipMonitor"/> which workers are usable, and keeps a
/// <see cref="WorkerConnection"/> child for each of them.
/// </para>
/// <para>
/// A worker that joins takes a vacant region, or waits as a spare until there is one. It is then sent the region's
/// set-up commands and the earlier broadcasts that still apply, and every process is sent the new routes. The pool's
/// subscriber hears of each such change as a <see cref="PoolEvent"/>.
/// </para>
/// </remarks>
/// <param name="now">Time that stands still while this process is suspended.</param>
/// <param name="regions">How many regions need a worker. They are numbered from 1, as 0 is the coordinator's.</param>
/// <param name="setUpCommands">Takes a region, and how many workers have had it before.</param>
/// <param name="onRoutesChanged">Is given the address of each region's process, with null for a vacant region.</param>
internal sealed class WorkerPool(
    IClusterMembership cluster,
    IMessageSender transport,
    PeerOptions options,
    Func<TimeSpan> now,
    int regions,
    Func<int, int, IEnumerable<Command>> setUpCommands,
    Action<Address?[]> onRoutesChanged
) : UntypedActor, IWithTimers
{
    private readonly MembershipMonitor membership = new(cluster, transport, options, now);
    private readonly PendingRequests pending = new();
    private readonly Dictionary<UniqueAddress, IActorRef> connections = [];
    private readonly Dictionary<object, Broadcast> replayed = [];
    private readonly List<RegionAssignment> assignments = [];
    private IActorRef? awaitingReady;
    private IActorRef? subscriber;

    public ITimerScheduler Timers { get; set; } = null!;

    private IEnumerable<RegionAssignment> Active => assignments.Where(assignment => assignment.Loss is null);

    private int ReadyWorkers => Active.Count(assignment => !pending.IsWaitingFor(assignment.Worker.Id));

    protected override void PreStart() => cluster.Subscribe(Self);

    protected override void OnReceive(object message) => Running(message);

    /// <summary>The cluster is forming, or the run is in progress.</summary>
    private void Running(object message)
    {
        switch (message)
        {
            case ClusterEvent.IClusterDomainEvent change:
                membership.OnEvent(change);
                Reconcile();
                break;
            case DeadlineDue:
                Reconcile();
                break;
            case FromWorker(var from, MembershipEnded ended):
                membership.OnMembershipEnded(new UniqueAddress(from, ended.Uid), ended.LostContact);
                Reconcile();
                break;
            case FromWorker(var from, CommandAck ack):
                ForwardAck(from, ack);
                break;
            case FromWorker(var from, TaskReportsWaiting):
                Send(Active.Where(assignment => assignment.Worker.Address == from), _ => [new SendTaskReports()]);
                break;
            case WorkerConnection.Delivered delivered:
                OnDelivered(delivered);
                break;
            case WorkerConnection.Failed failed:
                pending.Fail(failed.Request, failed.Error);
                break;
            case WorkerConnection.GaveUp(var worker):
                membership.Down(worker, "took no orders");
                Reconcile();
                break;
            case Expel(var worker):
                membership.Down(worker, "sent a malformed report");
                Reconcile();
                break;
            case SendTo(var region, var command):
                Send(Active.Where(assignment => assignment.Region == region), _ => [command], Asker());
                break;
            case Broadcast broadcast:
                OnBroadcast(broadcast);
                break;
            case Subscribe(var actor):
                OnSubscribe(actor);
                break;
            case AwaitReady:
                awaitingReady = Sender;
                Reconcile();
                break;
            case GetStatus:
                Reconcile();
                Sender.Tell(new PoolStatus(ReadyWorkers, [.. assignments]));
                break;
            case Drain:
                StartDraining();
                break;
        }

        if (awaitingReady is not null && ReadyWorkers == regions)
        {
            awaitingReady.Tell(Akka.Done.Instance);
            awaitingReady = null;
        }
    }

    /// <summary>The run is over and the workers are being told so. One that leaves now is not lost.</summary>
    private void Draining(object message)
    {
        switch (message)
        {
            case FromWorker(var from, CommandAck ack):
                ForwardAck(from, ack);
                break;
            case WorkerConnection.Delivered delivered:
                OnDelivered(delivered);
                break;
        }
    }

    /// <summary>The sender of the current message, or null if it was sent with no one waiting for a reply.</summary>
    private IActorRef? Asker() => Sender.Equals(Context.System.DeadLetters) ? null : Sender;

    private int IndexOfActive(UniqueAddress worker) =>
        assignments.FindIndex(assignment => assignment.Loss is null && assignment.Worker.Id == worker);

    private void Send(
        IEnumerable<RegionAssignment> recipients,
        Func<int, IEnumerable<Command>> commandsFor,
        IActorRef? replyTo = null
    )
    {
        var regionOf = recipients.ToDictionary(assignment => assignment.Worker.Id, assignment => assignment.Region);
        var request = pending.Add(regionOf.Keys, replyTo);
        foreach (var (worker, region) in regionOf)
            connections[worker].Tell(new WorkerConnection.Deliver(request, commandsFor(region)));
    }

    private void ForwardAck(Address from, CommandAck ack) =>
        connections.FirstOrDefault(entry => entry.Key.Address == from).Value?.Tell(ack);

    private void OnDelivered(WorkerConnection.Delivered delivered)
    {
        var (worker, requests, ack) = delivered;
        if (ack is not null && IndexOfActive(worker) is >= 0 and var index)
        {
            assignments[index] = assignments[index] with { Worker = assignments[index].Worker.After(ack, now()) };
            if (!ack.TaskReports.IsEmpty)
                subscriber?.Tell(new TaskReportsArrived(assignments[index].Region, worker, ack.TaskReports));
        }

        foreach (var request in requests)
            pending.Complete(request, worker, ack);
    }

    private void OnBroadcast(Broadcast broadcast)
    {
        if (broadcast.Replay)
            replayed[broadcast.Key] = broadcast;
        else
            replayed.Remove(broadcast.Key);
        Send(Active, broadcast.CommandsFor, Asker());
    }

    private void OnSubscribe(IActorRef actor)
    {
        subscriber = actor;
        foreach (var history in assignments.GroupBy(assignment => assignment.Region))
        {
            if (history.Last() is { Loss: not null } ended)
                subscriber.Tell(new RegionLost(ended.Region, ended.Worker.Id));
        }
    }

    private void StartDraining()
    {
        var request = pending.Add(connections.Keys, Sender);
        foreach (var connection in connections.Values)
            connection.Tell(new WorkerConnection.Deliver(request, [new EndRun()]));
        Become(Draining);
    }

    /// <summary>Brings the connections, assignments and routes into line with the membership.</summary>
    private void Reconcile()
    {
        membership.DownUnreachableWorkers();
        if (membership.NextDeadline - now() is { } left)
            Timers.StartSingleTimer(nameof(DeadlineDue), new DeadlineDue(), left.Ticks > 0 ? left : TimeSpan.Zero);

        var gone = connections.Keys.Except(membership.Usable).ToList();
        gone.ForEach(Disconnect);
        foreach (var worker in membership.Usable.Except(connections.Keys))
        {
            connections[worker] = Context.ActorOf(
                ActorRuntime.PropsOf(() => new WorkerConnection(worker, transport), Dispatchers.DefaultDispatcherId)
            );
        }

        if (AssignVacantRegions() || gone.Count > 0)
            PublishRoutes();
    }

    private void Disconnect(UniqueAddress worker)
    {
        Context.Stop(connections[worker]);
        connections.Remove(worker);
        if (IndexOfActive(worker) is >= 0 and var index)
        {
            var ended = assignments[index] = assignments[index] with { Loss = membership.LossOf(worker) };
            options.Logger.Warning(
                "Lost {Worker}, which {Cause}; the nodes of region {Region} are down",
                ended.Worker.Name,
                ended.Loss!.Cause,
                ended.Region
            );
            subscriber?.Tell(new RegionLost(ended.Region, worker));
        }

        pending.Forget(worker);
    }

    /// <summary>Gives vacant regions to spare workers, and returns whether it gave any.</summary>
    private bool AssignVacantRegions()
    {
        var vacant = Enumerable.Range(1, regions).Except(Active.Select(assignment => assignment.Region));
        var spares = connections.Keys.Except(Active.Select(assignment => assignment.Worker.Id));
        var pairs = vacant.Zip(spares).ToList();
        foreach (var (region, worker) in pairs)
        {
            var predecessors = assignments.Count(assignment => assignment.Region == region);
            var catchUp = replayed.Values.ToList().SelectMany(broadcast => broadcast.CommandsFor(region));
            assignments.Add(new RegionAssignment(region, new WorkerInfo(worker), now()));
            Send([assignments[^1]], _ => setUpCommands(region, predecessors).Concat(catchUp));
            subscriber?.Tell(new RegionAssigned(region));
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
        Send(Active, _ => [SetRoutes.Of(addresses)]);
    }

    // WorkerPoolClient describes each of these messages and its reply.
    public sealed record FromWorker(Address From, ClusterMessage Message);

    public sealed record SendTo(int Region, Command Command);

    public sealed record Broadcast(object Key, bool Replay, Func<int, IEnumerable<Command>> CommandsFor);

    public sealed record Expel(UniqueAddress Worker);

    public sealed record Subscribe(IActorRef Subscriber);

    public sealed record AwaitReady;

    public sealed record GetStatus;

    public sealed record Drain;

    private sealed record DeadlineDue;
}
