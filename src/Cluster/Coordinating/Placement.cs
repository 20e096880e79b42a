using Earshot.Emulation.Layouts;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Divides the nodes into regions, one for each process. Region 0 is the coordinator's, and holds the few nodes that
/// are pinned to it. The others are split by recursive bisection along their longest extent, which gives compact
/// regions of equal size with few radio links between them.
/// </summary>
internal sealed class Placement
{
    private static readonly Func<Position, double>[] Axes = [place => place.X, place => place.Y, place => place.Z];

    private readonly Layout layout;
    private readonly Topology topology;
    private readonly IReadOnlyList<PlannedTask> tasks;
    private readonly int[] regionOf;
    private readonly int[][] nodesIn;

    public Placement(
        Layout layout,
        Topology topology,
        IReadOnlyList<PlannedTask> tasks,
        IEnumerable<int> compromised,
        int workers
    )
    {
        (this.layout, this.topology, this.tasks) = (layout, topology, tasks);
        (regionOf, nodesIn) = (new int[layout.Count], new int[workers + 1][]);
        nodesIn[0] = [.. Pinned(compromised).Distinct().Order()];
        Divide([.. Enumerable.Range(0, layout.Count).Except(nodesIn[0])], 1, workers);
    }

    public int Workers => nodesIn.Length - 1;

    public int RegionOf(int node) => regionOf[node];

    /// <summary>
    /// Whether a region has a task's query node or a possible standby, and so may have to check its sums.
    /// </summary>
    public bool MayQuery(int region, int task) =>
        tasks[task].Standbys.Append(tasks[task].Query).Any(node => regionOf[node] == region);

    /// <summary>A region's nodes, in order of address.</summary>
    public int[] NodesIn(int region) => nodesIn[region];

    public IEnumerable<int> NeighboursElsewhere(int node) =>
        topology.Neighbours(node).ToArray().Where(other => regionOf[other] != regionOf[node]);

    public int CountCrossingLinks()
    {
        var ends = 0;
        for (var node = 0; node < regionOf.Length; node++)
        {
            foreach (var other in topology.Neighbours(node).Span)
                ends += regionOf[other] == regionOf[node] ? 0 : 1;
        }

        return ends / 2;
    }

    /// <summary>
    /// The nodes that stay with the coordinator. Compromised nodes do, because they share what they know in memory. If
    /// all tasks have the same query node, it does too: a worker would spread no load, and could be lost.
    /// </summary>
    private IEnumerable<int> Pinned(IEnumerable<int> compromised)
    {
        int[] queries = [.. tasks.Select(task => task.Query).Distinct()];
        return compromised.Concat(queries.Length == 1 ? queries : []);
    }

    private void Divide(int[] nodes, int firstRegion, int regions)
    {
        if (regions == 1)
        {
            nodesIn[firstRegion] = [.. nodes.Order()];
            foreach (var node in nodes)
                regionOf[node] = firstRegion;
            return;
        }

        var places = layout.Positions;
        var longest = Axes.MaxBy(axis =>
            nodes.Length == 0 ? 0 : nodes.Max(node => axis(places[node])) - nodes.Min(node => axis(places[node]))
        )!;
        int[] along = [.. nodes.OrderBy(node => longest(places[node]))];
        var half = regions / 2;
        var cut = (int)((long)nodes.Length * half / regions);
        Divide(along[..cut], firstRegion, half);
        Divide(along[cut..], firstRegion + half, regions - half);
    }
}
