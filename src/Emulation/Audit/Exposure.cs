using Earshot.Node.Messages;

namespace Earshot.Emulation.Audit;

/// <summary>A node that is the only radio link between a small group and the rest. It holds all of the group's outside masks, so it can read the group's sum.</summary>
/// <param name="TaskNodes">The size of the task in which this is so. Null if it is so in the layout itself, for any task that takes the group in.</param>
internal sealed record Exposure(string Node, IReadOnlyList<string> Exposes, int? TaskNodes)
{
    private const int LargestSmallGroup = 3;

    public static List<Exposure> In(Ground ground)
    {
        Seat[][] tasks = [ground.Within, ground.Task.Expected, ground.Past];
        var inTasks = tasks.SelectMany(tree => Among(ground, tree.Select(seat => seat.Node).ToHashSet(), tree.Length));
        return [.. inTasks.Concat(Among(ground, Enumerable.Range(0, ground.Site.Layout.Count).ToHashSet(), null))
            .DistinctBy(exposure => string.Join('\n', exposure.Exposes.Prepend(exposure.Node)))
            .OrderBy(exposure => (exposure.TaskNodes is null, exposure.Exposes.Count))];
    }

    private static IEnumerable<Exposure> Among(Ground ground, HashSet<int> nodes, int? taskNodes)
    {
        foreach (var node in nodes.Order())
        {
            foreach (var neighbour in ground.NeighboursOf(node).Where(nodes.Contains))
            {
                var group = CutOff(ground, nodes, node, neighbour);

                // A group's words pass the node only if the query node lies outside it, and all other members together are no secret.
                var apart = group.Count <= LargestSmallGroup && group.Count < nodes.Count - 1 && !group.Contains(ground.Task.Query);
                if (apart && group.Any(member => ground.NeighboursOf(member).Count(nodes.Contains) >= ground.Site.Scenario.MinPartners))
                    yield return new Exposure(ground.IdOf(node), [.. group.Order().Select(ground.IdOf)], taskNodes);
            }
        }
    }

    /// <summary>The nodes joined to <paramref name="start"/> without <paramref name="cut"/>, or enough of them to show that they are no small group.</summary>
    private static List<int> CutOff(Ground ground, HashSet<int> nodes, int cut, int start)
    {
        List<int> group = [start];
        for (var i = 0; i < group.Count; i++)
        {
            foreach (var other in ground.Site.Topology.Neighbours(group[i]).Span)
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
