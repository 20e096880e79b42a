using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Cluster;
using Akka.Util;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Tests;

/// <summary>Stands in for Akka.Cluster and the network, and records what the coordinator does to them.</summary>
internal sealed class FakeCluster : IClusterMembership, IMessageSender
{
    public static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    private const string OwnVersion = "1.0.0";

    private readonly ConcurrentDictionary<Address, Channel<CommandBatch>> batches = [];
    private readonly TaskCompletionSource<IActorRef> subscribed = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    public Address SelfAddress => Process(0).Address;

    public AppVersion Version => AppVersion.Create(OwnVersion);

    /// <summary>The processes that no longer answer the coordinator's heartbeats.</summary>
    public ConcurrentBag<Address> Silent { get; } = [];

    /// <summary>Every call that removes a member, in order, such as "down 1" for the process at port 1.</summary>
    public ConcurrentQueue<string> Calls { get; } = [];

    public Task<IActorRef> Subscriber => subscribed.Task.WaitAsync(Deadline);

    public static UniqueAddress Process(int port, int uid = 1) =>
        new(new Address("akka.tcp", Peer.SystemName, HostPort.Loopback, port), uid);

    public static Member MemberOf(
        UniqueAddress process,
        MemberStatus status = MemberStatus.Up,
        string version = OwnVersion
    ) => NewMember(process, 0, status, [], AppVersion.Create(version));

    /// <summary>Waits for the next batch of commands that is sent to a worker.</summary>
    public Task<CommandBatch> NextBatch(UniqueAddress worker) =>
        BatchesFor(worker.Address).Reader.ReadAsync().AsTask().WaitAsync(Deadline);

    public int UnreadBatches(UniqueAddress worker) => BatchesFor(worker.Address).Reader.Count;

    public void Subscribe(IActorRef subscriber) => subscribed.SetResult(subscriber);

    public bool IsResponsive(Address other) => !Silent.Contains(other);

    public void Down(Address member) => Calls.Enqueue($"down {member.Port}");

    public void MarkTerminated(UniqueAddress member) => Calls.Enqueue($"terminated {member.Address.Port}");

    public void Send(Address to, ClusterMessage message)
    {
        if (message is CommandBatch batch)
            BatchesFor(to).Writer.TryWrite(batch);
        else
            Calls.Enqueue($"{message.GetType().Name} {to.Port}");
    }

    public void Flush() => Calls.Enqueue("flush");

    // Akka has no public way to make a member.
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern Member NewMember(
        UniqueAddress address,
        int upNumber,
        MemberStatus status,
        ImmutableHashSet<string> roles,
        AppVersion version
    );

    private Channel<CommandBatch> BatchesFor(Address worker) =>
        batches.GetOrAdd(worker, _ => Channel.CreateUnbounded<CommandBatch>());
}
