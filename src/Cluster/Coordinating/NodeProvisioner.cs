using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Layouts;
using Earshot.Radio.Channels;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Makes the commands that set a new worker up and start its nodes: the run's settings, the faults, and the positions
/// and links of the worker's own region. The <see cref="WorkerPool"/> calls it whenever a worker takes a region.
/// </summary>
/// <param name="checksLeaks">Whether the nodes must record what they send, for the leak checker.</param>
internal sealed class NodeProvisioner(
    RunConfig config,
    Layout layout,
    Topology topology,
    IReadOnlyList<PlannedFault> faults,
    Placement placement,
    SpentFrameLedger ledger,
    bool checksLeaks
)
{
    /// <summary>
    /// The commands are made lazily, as they are sent, but the ledger is read at once. Frames that are released after
    /// this call are for the new worker to sum, so they must not count as spent.
    /// </summary>
    /// <param name="predecessors">How many workers have had this region before.</param>
    public IEnumerable<Command> CommandsFor(int region, int predecessors) =>
        CommandsFor(region, predecessors, predecessors == 0 ? [] : ledger.SpentBefore());

    private IEnumerable<Command> CommandsFor(int region, int predecessors, Dictionary<int, int> spent)
    {
        yield return config;
        foreach (var fault in faults)
            yield return AddFault.Of(fault);

        foreach (var node in placement.NodesIn(region))
        {
            var delivery = topology.Delivery?[topology.Starts[node]..topology.Starts[node + 1]] ?? [];
            yield return new AddNode(
                node,
                layout.Ids[node],
                layout.Positions[node],
                topology.Neighbours(node).ToArray(),
                delivery
            )
            {
                SpentBefore = spent.GetValueOrDefault(node),
            };
        }

        foreach (var node in placement.NodesIn(region).SelectMany(placement.NeighboursElsewhere).Distinct())
            yield return new AddNeighbour(node, layout.Ids[node], placement.RegionOf(node));

        // In each earlier worker a node booted once, and then at most once more for each fault that crashed it.
        yield return new StartNodes(predecessors * (1 + faults.Count)) { Witnessed = checksLeaks };
    }
}
