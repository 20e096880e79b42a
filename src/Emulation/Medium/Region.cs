using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Akka.Actor;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sites;
using Earshot.Node;
using Earshot.Query;

namespace Earshot.Emulation.Medium;

/// <summary>The node actors in this process, and the medium between them.</summary>
internal sealed class Region : IDisposable
{
    private readonly Actors actors;
    private readonly IActorRef parent;
    private readonly IReadOnlyList<PlannedFault> faults;
    private readonly Station?[] stations;
    private readonly Lock tapping = new();
    private readonly ConcurrentDictionary<int, QueryWire> queries = new();

    public Region(Actors actors, IClock clock, long seed, NetworkSpec network, Topology topology, IReadOnlyList<PlannedFault> faults)
    {
        (this.actors, this.faults, Clock, Topology) = (actors, faults, clock, topology);
        Air = new Air(seed, network, topology, faults);
        stations = new Station?[topology.Starts.Length - 1];
        parent = actors.StartParent(clock.Dispatcher, error => clock.Schedule(() => ExceptionDispatchInfo.Throw(error)));
    }

    public IClock Clock { get; }

    /// <summary>Whether the run is over. Under a real clock its actors may still be busy, but none is heard any more.</summary>
    public bool IsSilenced { get; private set; }

    public Topology Topology { get; }

    public Air Air { get; }

    /// <summary>Sees every packet that a node here sends. It is called from any thread, one packet at a time.</summary>
    public Action<Transmission>? Tap { get; init; }

    /// <summary>Takes a <see cref="Heard"/> or <see cref="Garbled"/> for a node in another process, once its delay has passed.</summary>
    public Action<int, object>? Elsewhere { get; init; }

    public IEnumerable<Station> Stations => stations.OfType<Station>();

    /// <summary>How many nodes the network has, here and elsewhere.</summary>
    public int NodeCount => stations.Length;

    public IEnumerable<(int Node, Tally Tally)> Tallies => Stations.SelectMany(station => station.Node.Ledger.Tallies.Select(tally => (station.Node.Address, tally)));

    public Station? StationOf(int node) => stations[node];

    public QueryWire? QueryAt(int address) => queries.GetValueOrDefault(address);

    public void StartNodes(IEnumerable<NodeSetup> nodes) => Actors.Inside(parent, context =>
    {
        foreach (var node in nodes)
        {
            var station = new Station(this, node);
            station.Actor = context.ActorOf(Actors.PropsOf(() => new SensorActor(node, station), Clock.Dispatcher));
            stations[node.Address] = station;
        }

        return true;
    });

    public QueryWire StartQuery(int node, TaskOrder order, Action<QueryReport> report)
    {
        var host = stations[node]!;
        var wire = queries[QueryWire.AddressOf(order.Task)] = new QueryWire(Clock, host, order.Task);
        wire.Actor = Actors.Inside(parent, context => context.ActorOf(Actors.PropsOf(() => new QueryActor(host.Node, order, wire, report), Clock.Dispatcher)));
        wire.Receive(new Begin());
        return wire;
    }

    public void Switch(int fault, bool on)
    {
        if (faults[fault].Spec is not CrashFault)
            Air.Switch(fault, on);
        else if (on)
            stations[faults[fault].Nodes!.Single()]?.Crash();
        else
            stations[faults[fault].Nodes!.Single()]?.Recover();
    }

    public void Deliver(int node, object message, TimeSpan delay) =>
        Clock.Deliver((IRecipient?)stations[node] ?? new Outbound(Elsewhere, node), message, delay);

    public void Observe(Transmission sent)
    {
        if (Tap is null)
            return;
        lock (tapping)
        {
            if (!IsSilenced)
                Tap(sent);
        }
    }

    public void Silence()
    {
        lock (tapping)
            IsSilenced = true;
    }

    public void Dispose() => actors.Stop(parent);

    private sealed class Outbound(Action<int, object>? send, int node) : IRecipient
    {
        public void Receive(object message) => send?.Invoke(node, message);
    }
}
