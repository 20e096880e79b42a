using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Dispatch;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Radio.Runtime;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Starts the <see cref="WorkerPool"/> actor, and lets code that is not an actor use it. Each method sends the pool one
/// message, so calls from one thread take effect in order. Any thread may call it.
/// </summary>
internal sealed class WorkerPoolClient(ActorSystem system, Func<WorkerPool> create)
{
    private readonly IActorRef pool = system.ActorOf(
        ActorRuntime.PropsOf(create, Dispatchers.DefaultDispatcherId),
        "workers"
    );

    /// <summary>Completes when every region has a worker that has acknowledged every command.</summary>
    public Task WhenReady() => pool.Ask(new WorkerPool.AwaitReady());

    public Task<PoolStatus> GetStatus() => pool.Ask<PoolStatus>(new WorkerPool.GetStatus());

    /// <summary>Sends each worker the commands for its region.</summary>
    /// <param name="key">For a worker that joins later, these commands replace earlier ones with the same key.</param>
    /// <param name="replay">Whether a worker that joins later needs these commands too.</param>
    /// <param name="commandsFor">Runs later and on other threads, so it must not depend on data that changes.</param>
    /// <returns>The acknowledgements, once every worker has given one or has been lost.</returns>
    public Task<ImmutableArray<CommandAck>> Broadcast(
        object key,
        bool replay,
        Func<int, IEnumerable<Command>> commandsFor
    ) => pool.Ask<ImmutableArray<CommandAck>>(new WorkerPool.Broadcast(key, replay, commandsFor));

    /// <summary>Sends a command to a region's worker. If the region is vacant, the command is discarded.</summary>
    public void Send(int region, Command command) => Tell(new WorkerPool.SendTo(region, command));

    /// <summary>Sends a command to a region's worker, and waits for the answer.</summary>
    /// <returns>The acknowledgement, or null if the region is vacant or its worker is lost first.</returns>
    public async Task<CommandAck?> Ask(int region, Command command) =>
        (await pool.Ask<ImmutableArray<CommandAck>>(new WorkerPool.SendTo(region, command))).SingleOrDefault();

    /// <summary>Removes a worker from the cluster because it sent a malformed report.</summary>
    public void Expel(UniqueAddress worker) => Tell(new WorkerPool.Expel(worker));

    /// <summary>Passes on the pool's events, beginning with the loss of each region that is vacant now.</summary>
    /// <param name="onEvent">Is called for one event at a time, and must not block.</param>
    public void Subscribe(Action<PoolEvent> onEvent) =>
        Tell(
            new WorkerPool.Subscribe(
                system.ActorOf(ActorRuntime.PropsOf(() => new Subscriber(onEvent), Dispatchers.DefaultDispatcherId))
            )
        );

    /// <summary>Hands the pool a message from a worker. Radio packets go to the gateway instead.</summary>
    public void Receive(Address from, ClusterMessage message) => Tell(new WorkerPool.FromWorker(from, message));

    /// <summary>
    /// Tells the workers that the run is over, and waits until they acknowledge it. The wait is bounded because a
    /// frozen worker never does.
    /// </summary>
    public void Stop(TimeSpan timeout)
    {
        Task.WaitAny([pool.Ask(new WorkerPool.Drain())], timeout);
        system.Stop(pool);
    }

    private void Tell(object message) => pool.Tell(message, ActorRefs.NoSender);

    private sealed class Subscriber(Action<PoolEvent> onEvent) : UntypedActor
    {
        protected override void OnReceive(object message) => onEvent((PoolEvent)message);
    }
}
