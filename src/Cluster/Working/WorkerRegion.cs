using System.Buffers;
using System.Collections.Concurrent;
using Akka.Actor;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Radio;
using Earshot.Radio.Channels;
using Earshot.Radio.Clocks;
using Earshot.Radio.Runtime;
using Serilog;

namespace Earshot.Cluster.Working;

/// <summary>A worker's part of the network, built from the coordinator's commands and nothing else.</summary>
internal sealed class WorkerRegion : ISensorProvider
{
    private const int NumbersPerReport = 200_000;

    private readonly RunConfig config;
    private readonly NetworkPolicy policy;
    private readonly ActorRuntime actors;
    private readonly IClock clock;
    private readonly ILogger logger;
    private readonly List<PlannedFault> faults = [];
    private readonly List<AddNode> nodes = [];
    private readonly Dictionary<int, string> ids = [];
    private readonly Dictionary<int, int> regionOfNeighbour = [];
    private readonly ConcurrentDictionary<(int Task, int Node), Func<Feed>> sensors = new();
    private readonly Dictionary<int, Calibration> checks = [];
    private readonly Dictionary<(int Task, int Attempt), CheckedQuery> queries = [];
    private readonly ArrayBufferWriter<byte> readings = new();
    private readonly Witness witness = new();

    public WorkerRegion(
        RunConfig config,
        ActorRuntime actors,
        IClock clock,
        Action<Address, ClusterMessage> send,
        Action onDropped,
        ILogger logger
    )
    {
        (this.config, this.actors, this.clock, this.logger, policy) = (
            config,
            actors,
            clock,
            logger,
            config.BuildPolicy()
        );
        Gateway = new Gateway(
            node => regionOfNeighbour.GetValueOrDefault(node, -1),
            config.Tasks.Length,
            send,
            onDropped
        );
    }

    public Gateway Gateway { get; }

    public required Action<TaskReport> OnTaskReport { get; init; }

    public Feed? Open(TaskId task, int node) => sensors.GetValueOrDefault((task.Index, node))?.Invoke();

    public SentWords[] TakeWords() => [.. witness.Take(NumbersPerReport)];

    /// <summary>False for a command that makes no sense at this point.</summary>
    public bool TryApply(Command command)
    {
        switch (command, Gateway.Local)
        {
            case (AddFault add, null) when add.Nodes?.All(Exists) != false:
                faults.Add(add.ToPlanned());
                return true;
            case (AddNode node, null) when CanAdd(node):
                nodes.Add(node);
                ids[node.Address] = node.Id;
                return true;
            case (AddNeighbour neighbour, null):
                (ids[neighbour.Address], regionOfNeighbour[neighbour.Address]) = (neighbour.Id, neighbour.Region);
                return true;
            case (StartNodes start, null):
                Gateway.Local = Start(start);
                return true;
            case (AddReadings more, _):
                readings.Write(more.Chunk.Span);
                return true;
            case (InstallSensor install, _):
                sensors[(install.Task, install.Node)] = install.Build(readings.WrittenSpan, policy.Code, config.Seed);
                readings.ResetWrittenCount();
                return true;
            case (InstallCheck install, _):
                checks[install.Task] = install.Build(policy.Code, config.Seed, node => sensors[(install.Task, node)]());
                return true;
            case (StartQuery start, { } region) when CanStart(start, region):
                queries[(start.Task, start.Attempt)] = new CheckedQuery(region, start, OnTaskReport);
                return true;
            case (QueryCommand order and not StartQuery, _):
                return queries.GetValueOrDefault((order.Task, order.Attempt)) is not { } query
                    || TryApply(order, query);
            case (SwitchFault change, { } region) when change.Fault < faults.Count:
                region.Switch(change.Fault, change.On);
                return true;
            case (SilenceNodes, { } region):
                region.Silence();
                return true;
            case (SetRoutes routes, not null):
                Gateway.Route([.. routes.Addresses.Select(address => address?.ToAddress())]);
                return true;
            default:
                return false;
        }
    }

    private bool TryApply(QueryCommand command, CheckedQuery query)
    {
        switch (command)
        {
            case ReleaseFrames release:
                query.Release(release.EndFrame);
                return true;
            case ProceedQuery when checks.TryGetValue(command.Task, out var calibration):
                query.Proceed(policy, config.Seed, calibration);
                return true;
            case StopQuery:
                query.Dispose();
                return queries.Remove((command.Task, command.Attempt));
            default:
                return false;
        }
    }

    private bool CanStart(StartQuery start, Region region) =>
        start.Task < config.Tasks.Length
        && !queries.ContainsKey((start.Task, start.Attempt))
        && Exists(start.Node)
        && region.DeviceOf(start.Node) is not null;

    private bool Exists(int node) => (uint)node < config.NodeCount;

    private bool CanAdd(AddNode node) =>
        Exists(node.Address) && node.Address > (nodes.LastOrDefault()?.Address ?? -1) && node.Neighbours.All(Exists);

    private Region Start(StartNodes start)
    {
        var topology = OwnLinks();
        var region = new Region(actors, clock, config.Seed, config.BuildNetwork(), topology, faults)
        {
            Elsewhere = Gateway.Send,
        };
        var log = new NodeLog(logger, node => ids.GetValueOrDefault(node, "?"), task => config.Tasks[task]);
        region.StartNodes(
            nodes.Select(node => new NodeSetup(
                node.Address,
                node.Position,
                topology.Neighbours(node.Address),
                policy,
                new Secrets(config.Seed, node.Address, node.Position) { SpentBefore = node.SpentBefore },
                this,
                log
            )
            {
                Counters = { Boots = start.Boots },
                Hooks = start.Witnessed ? witness.HooksOf(node.Address, policy.Code.Field) : NodeHooks.Honest,
            })
        );
        logger.Information("Running {Nodes} nodes", nodes.Count);
        nodes.Clear();
        return region;
    }

    /// <summary>The network as seen from here: nodes elsewhere have no links.</summary>
    private Topology OwnLinks()
    {
        var starts = new int[config.NodeCount + 1];
        foreach (var node in nodes)
            starts[node.Address + 1] = node.Neighbours.Length;
        for (var i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        float[] delivery = [.. nodes.SelectMany(node => node.Delivery)];
        return new Topology(
            starts,
            [.. nodes.SelectMany(node => node.Neighbours)],
            delivery.Length == starts[^1] ? delivery : null
        );
    }
}
