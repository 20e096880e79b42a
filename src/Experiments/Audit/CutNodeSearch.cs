using Earshot.Emulation.Layouts;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Finds every <see cref="CutNode"/> that lies between a query node and a group of up to three nodes.
/// </summary>
/// <param name="minPartners">A node with fewer neighbours than this in a task adds no readings to it.</param>
internal sealed class CutNodeSearch(Layout layout, Topology topology, int query, int minPartners)
{
    private const int LargestSmallGroup = 3;

    /// <summary>Searches the members of each tree, and then the whole layout.</summary>
    public List<CutNode> In(IEnumerable<TreeEntry[]> trees)
    {
        var inTasks = trees.SelectMany(tree => Among(tree.Select(entry => entry.Node).ToHashSet(), tree.Length));
        return
        [
            .. inTasks
                .Concat(Among(Enumerable.Range(0, layout.Count).ToHashSet(), null))
                .DistinctBy(cut => string.Join('\n', cut.Exposes.Prepend(cut.Node)))
                .OrderBy(cut => (cut.TaskNodes is null, cut.Exposes.Count)),
        ];
    }

    private IEnumerable<CutNode> Among(HashSet<int> nodes, int? taskNodes)
    {
        foreach (var node in nodes.Order())
        {
            foreach (var neighbour in topology.Neighbours(node).ToArray().Where(nodes.Contains))
            {
                var group = CutOff(nodes, node, neighbour);

                // The group's words pass through the node only if the query node is outside the group. A group of all
                // the other members does not count, because their sum is the task's own result.
                var apart = group.Count <= LargestSmallGroup && group.Count < nodes.Count - 1 && !group.Contains(query);
                if (
                    apart
                    && group.Any(member => topology.Neighbours(member).ToArray().Count(nodes.Contains) >= minPartners)
                )
                {
                    yield return new CutNode(
                        layout.Ids[node],
                        [.. group.Order().Select(member => layout.Ids[member])],
                        taskNodes
                    );
                }
            }
        }
    }

    /// <summary>
    /// The nodes joined to <paramref name="start"/> without <paramref name="cut"/>, or enough of them to show that they
    /// are no small group.
    /// </summary>
    private List<int> CutOff(HashSet<int> nodes, int cut, int start)
    {
        List<int> group = [start];
        for (var i = 0; i < group.Count; i++)
        {
            foreach (var other in topology.Neighbours(group[i]).Span)
            {
                if (other != cut && nodes.Contains(other) && !group.Contains(other))
                    group.Add(other);
                if (group.Count > LargestSmallGroup)
                    return group;
            }
        }

        return group;
    }
}
