using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Akka.Actor;
using Earshot.Emulation.Scenarios;
using Earshot.Node;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;
using Earshot.Radio.Channels;
using Earshot.Radio.Clocks;
using Earshot.Radio.Energy;
using Earshot.Radio.Link;
using Earshot.Radio.Runtime;

namespace Earshot.Radio;

/// <summary>
/// The part of the network that runs in this process: its node actors, its query actors and the channel between them.
/// An ordinary run has one region with all nodes. In a cluster, the nodes are divided among the regions of several
/// processes.
/// <para>
/// The run calls <see cref="StartNodes"/>, then <see cref="StartQuery"/> for each task, and <see cref="Switch"/>
/// whenever a fault starts or ends. A node's packet goes from its <see cref="RadioDevice"/> to the
/// <see cref="Channel"/>, which decides its fate and its delay. The region then has the clock deliver it to the
/// receiver's device, or to <see cref="Elsewhere"/> if the receiver is in another process.
/// </para>
/// <para>
/// <see cref="Tap"/> lets a run record the traffic, and <see cref="Interceptor"/> lets the test kit control it.
/// </para>
/// </summary>
internal sealed class Region : IChannelListener, IDisposable
{
    // Nodes are spread over many parent actors. Akka keeps an actor's children in an immutable tree and copies a path
    // through it for each new child, so adding to one huge parent would be slow.
    private const int NodesPerParent = 64;

    private readonly ActorRuntime actors;
    private readonly IActorRef parent;
    private readonly IReadOnlyList<PlannedFault> faults;
    private readonly LinkFaults linkFaults;
    private readonly RadioDevice?[] devices;
    private readonly Lock tapping = new();
    private readonly ConcurrentDictionary<(int Node, int Address), QueryLink> queries = new();

    public Region(
        ActorRuntime actors,
        IClock clock,
        long seed,
        NetworkSpec network,
        Topology topology,
        IReadOnlyList<PlannedFault> faults,
        RadioSetup? radio = null
    )
    {
        (this.actors, this.faults, Clock, Topology) = (actors, faults, clock, topology);
        linkFaults = new LinkFaults(faults, topology);
        Channel = radio is null
            ? new IndependentLinks(seed, network, topology, linkFaults, clock, this)
            : new SharedChannel(seed, network.Latency, topology, radio, linkFaults, clock, this);
        devices = new RadioDevice?[topology.NodeCount];
        parent = actors.StartParent(clock.Dispatcher, OnFailure);
    }

    public IClock Clock { get; }

    /// <summary>
    /// Whether the run is over. Under a real clock its actors may still be busy, but their packets are no longer sent
    /// or recorded.
    /// </summary>
    public bool IsSilenced { get; private set; }

    public Topology Topology { get; }

    public IChannel Channel { get; }

    /// <summary>The measurements of a shared channel. Null if links are independent.</summary>
    public RadioMeter? Meter => (Channel as SharedChannel)?.Meter;

    /// <summary>Sees every packet that a node here sends. It is called from any thread, one packet at a time.</summary>
    public Action<Transmission>? Tap { get; set; }

    /// <summary>
    /// Takes a <see cref="ReceivedPacket"/> or <see cref="DamagedPacket"/> for a node in another process, once its
    /// delay has passed.
    /// </summary>
    public Action<int, object>? Elsewhere { get; init; }

    /// <summary>Takes each packet as it leaves the channel, and decides whether to <see cref="Carry"/> it on.</summary>
    public IChannelListener? Interceptor { get; set; }

    public IEnumerable<RadioDevice> Devices => devices.OfType<RadioDevice>();

    /// <summary>How many nodes the network has, here and elsewhere.</summary>
    public int NodeCount => devices.Length;

    public IEnumerable<(int Node, TaskCounters Counters)> Counters =>
        Devices.SelectMany(device => device.Node.Counters.Tasks.Select(counters => (device.Node.Address, counters)));

    public RadioDevice? DeviceOf(int node) => devices[node];

    public QueryLink? QueryAt(int node, int address) => queries.GetValueOrDefault((node, address));

    public void StartNodes(IEnumerable<NodeSetup> nodes)
    {
        foreach (var group in nodes.Chunk(NodesPerParent))
        {
            ActorRuntime.Inside(actors.StartParent(Clock.Dispatcher, OnFailure, parent), context =>
                Start(group, context)
            );
        }
    }

    public QueryLink StartQuery(int node, TaskRequest request, Action<QueryReport> report)
    {
        var host = devices[node]!;
        var watches = request.Role == QueryRole.Standby;
        var meter = watches ? null : Meter?.For(request.Task);
        meter?.TallyOf(node);
        var wire = queries[(node, QueryLink.AddressOf(request.Task))] = new QueryLink(Clock, host, request.Task, meter);
        wire.Actor = ActorRuntime.Inside(parent, context =>
            context.ActorOf(
                watches
                    ? ActorRuntime.PropsOf(() => new StandbyActor(host.Node, request, wire, report), Clock.Dispatcher)
                    : ActorRuntime.PropsOf(() => new QueryActor(host.Node, request, wire, report), Clock.Dispatcher)
            )
        );
        wire.Receive(new Begin());
        return wire;
    }

    public void Switch(int fault, bool on)
    {
        linkFaults.Switch(fault, on);
        foreach (var node in faults[fault].Spec.StopsTargets ? faults[fault].Nodes! : Enumerable.Empty<int>())
        {
            if (on)
                devices[node]?.Crash();
            else
                devices[node]?.Recover();
        }
    }

    public void OnTransmitted(int from, int to, Packet packet, int bytes, ref Delivery delivery)
    {
        if (Interceptor is null)
            Carry(from, to, packet, bytes, ref delivery);
        else
            Interceptor.OnTransmitted(from, to, packet, bytes, ref delivery);
    }

    /// <summary>Shows a packet to the tap and, if it is to arrive, has the clock deliver it.</summary>
    public void Carry(int from, int to, Packet packet, int bytes, ref Delivery delivery)
    {
        if (Tap is not null)
            Observe(new Transmission(Clock.Now, from, to, packet, bytes, delivery.Outcome, delivery.Delay));
        if (delivery.Outcome == DeliveryOutcome.Damaged)
            Deliver(to, DamagedPacket.Of(from, packet, (long)delivery.Random.NextBits()), delivery.Delay);
        if (delivery.Outcome is DeliveryOutcome.Delivered or DeliveryOutcome.Duplicated)
            Deliver(to, new ReceivedPacket(from, packet), delivery.Delay);
        if (delivery.Outcome == DeliveryOutcome.Duplicated)
            Deliver(to, new ReceivedPacket(from, packet), delivery.SecondDelay);
    }

    public void Silence()
    {
        lock (tapping)
            IsSilenced = true;
    }

    public void Dispose() => actors.Stop(parent);

    private bool Start(NodeSetup[] nodes, IActorContext context)
    {
        foreach (var node in nodes)
        {
            var device = new RadioDevice(this, node);
            device.Actor = context.ActorOf(ActorRuntime.PropsOf(() => new SensorActor(node, device), Clock.Dispatcher));
            devices[node.Address] = device;
        }

        return true;
    }

    private void OnFailure(Exception error) => Clock.Schedule(() => ExceptionDispatchInfo.Throw(error));

    private void Deliver(int node, object message, TimeSpan delay) =>
        Clock.Deliver((IRecipient?)devices[node] ?? new Outbound(Elsewhere, node), message, delay);

    private void Observe(Transmission sent)
    {
        lock (tapping)
        {
            if (!IsSilenced)
                Tap!(sent);
        }
    }

    private sealed class Outbound(Action<int, object>? send, int node) : IRecipient
    {
        public void Receive(object message) => send?.Invoke(node, message);
    }
}
