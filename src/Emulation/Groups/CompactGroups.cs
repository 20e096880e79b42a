using Earshot.Radio.Channels;

namespace Earshot.Emulation.Groups;

/// <summary>
/// Divides nodes into compact groups. It cuts them in two again and again, and then cuts each pair of adjacent groups
/// afresh, which mends what the early cuts could not foresee.
/// </summary>
internal sealed class CompactGroups
{
    private const int Rounds = 3;
    private const int MostPartners = 6;
    private const int LinksSampled = 12;

    private readonly Topology topology;
    private readonly Point[] at;
    private readonly GroupSizes sizes;
    private readonly Subgraph links;
    private readonly Bisection bisection;

    // Each node's group among those of the call in progress, and -1 for any other node.
    private readonly int[] groupOf;

    public CompactGroups(Topology topology, Point[] at, GroupSizes sizes)
    {
        (this.topology, this.at, this.sizes, links) = (topology, at, sizes, new Subgraph(topology));
        bisection = new Bisection(links, at, sizes);
        Array.Fill(groupOf = new int[topology.NodeCount], -1);
    }

    /// <summary>Groups that hold as many of the nodes as arithmetic allows.</summary>
    public List<int[]> Divide(int[] nodes)
    {
        List<int[]> groups = [];
        if (nodes.Length < sizes.Min)
            return groups;
        Split(sizes.Divides(nodes.Length) ? nodes : WithoutLeftOvers(nodes), groups);
        Improve(groups);
        return groups;
    }

    /// <summary>Leaves out the nodes that are most likely to need relays, and then those farthest out.</summary>
    private int[] WithoutLeftOvers(int[] nodes)
    {
        var (pieces, centre) = (links.Select(nodes).Pieces(), Point.CentreOf(nodes, at));
        return
        [
            .. nodes
                .Index()
                .OrderByDescending(node => Math.Min(pieces.SizeOf(node.Index), sizes.Min))
                .ThenBy(node => (at[node.Item] - centre).Squared)
                .Take(sizes.Placeable(nodes.Length))
                .Select(node => node.Item),
        ];
    }

    private void Split(int[] nodes, List<int[]> groups)
    {
        if (sizes.GroupsFor(nodes.Length) == 1)
        {
            groups.Add(nodes);
            return;
        }
        var cut = bisection.Best(nodes);
        Split(cut.Left, groups);
        Split(cut.Right, groups);
    }

    private void Improve(List<int[]> groups)
    {
        for (var group = 0; group < groups.Count; group++)
            Label(groups[group], group);

        // A pair is tried again only if one of its groups has changed since the round before.
        var changedIn = new int[groups.Count];
        for (var round = 1; round <= Rounds; round++)
        {
            foreach (var (a, b) in AdjacentPairs(groups, group => changedIn[group] == round - 1))
            {
                var cut = bisection.Best([.. groups[a], .. groups[b]], pair: true);
                if (cut.Cost >= 0.99 * bisection.CostOf(groups[a], groups[b]))
                    continue;
                (groups[a], groups[b], changedIn[a], changedIn[b]) = (cut.Left, cut.Right, round, round);
                Label(cut.Left, a);
                Label(cut.Right, b);
            }
        }
        groups.ForEach(members => Label(members, -1));
    }

    private List<(int, int)> AdjacentPairs(List<int[]> groups, Func<int, bool> changed)
    {
        var centres = groups.ConvertAll(members => Point.CentreOf(members, at));
        return
        [
            .. Enumerable
                .Range(0, groups.Count)
                .Where(changed)
                .SelectMany(a =>
                    LinkedTo(groups[a], a)
                        .OrderBy(b => ((centres[a] - centres[b]).Squared, b))
                        .Take(MostPartners)
                        .Select(b => (Math.Min(a, b), Math.Max(a, b)))
                )
                .Distinct(),
        ];
    }

    private HashSet<int> LinkedTo(int[] members, int own)
    {
        HashSet<int> linked = [];
        foreach (var (index, node) in members.Index())
        {
            // A sample of each member's links finds the groups nearby, however dense the network is.
            var around = topology.Neighbours(node).Span;
            var step = 1 + (around.Length / LinksSampled);
            for (var i = index % step; i < around.Length; i += step)
            {
                if (groupOf[around[i]] is >= 0 and var group && group != own)
                    linked.Add(group);
            }
        }
        return linked;
    }

    private void Label(int[] members, int group)
    {
        foreach (var node in members)
            groupOf[node] = group;
    }
}
