using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Dispatch;
using Earshot.Cluster.Wire;
using Earshot.Radio.Clocks;
using Earshot.Radio.Runtime;

namespace Earshot.Cluster.Transport;

/// <summary>
/// Carries Earshot's messages between processes. Each arrives at most once, and in the order in which it was sent.
/// </summary>
/// <remarks>
/// Both radio packets and the coordinator's commands travel this way. Sending puts a message in the
/// <see cref="SendQueue"/> for its destination. One actor in each process receives all fragments, puts them back
/// together with a <see cref="Reassembler"/> for each sender, and hands the messages to the process's
/// <see cref="Peer"/>.
/// </remarks>
internal sealed class ClusterTransport : IMessageSender
{
    public const string Path = $"/user/{Name}";

    private const string Name = "transport";

    private readonly ExtendedActorSystem system;
    private readonly IActorRef receiver;
    private readonly ConcurrentDictionary<Address, SendQueue> queues = new();

    /// <param name="onMessage">Is called for one message at a time, and must not block.</param>
    public ClusterTransport(ExtendedActorSystem system, Action<Address, ClusterMessage> onMessage, Action onDropped)
    {
        this.system = system;
        receiver = system.ActorOf(
            ActorRuntime.PropsOf(() => new Receiver(Time, onMessage, onDropped), Dispatchers.DefaultDispatcherId),
            Name
        );
    }

    public ClusterTime Time { get; } = new(() => AwakeTime.OfProcess.Now);

    public static string PathAt(Address process) => $"{process}{Path}";

    public void Send(Address to, ClusterMessage message) =>
        queues
            .GetOrAdd(
                to,
                static (address, self) =>
                    new SendQueue(self.system.Provider.ResolveActorRef(PathAt(address)), self.receiver, self.Time),
                this
            )
            .Add(message);

    public void Flush()
    {
        foreach (var queue in queues.Values)
            queue.Flush();
    }

    private sealed class Receiver(ClusterTime time, Action<Address, ClusterMessage> onMessage, Action onDropped)
        : UntypedActor
    {
        private readonly Dictionary<Address, Reassembler> reassemblers = [];

        protected override void OnReceive(object message)
        {
            if (message is not Fragment fragment)
            {
                onDropped();
                return;
            }

            time.AdvanceTo(fragment.Sent);
            var from = Sender.Path.Address;
            if (!reassemblers.TryGetValue(from, out var reassembler))
                reassemblers[from] = reassembler = new Reassembler(onDropped);
            foreach (var received in reassembler.Add(fragment))
                onMessage(from, received);
        }
    }
}
