using Earshot.Radio.Channels;

namespace Earshot.Reports.Runs;

/// <summary>
/// Invents places on the map for a network that has links but no positions. Nodes lie on a ring for each hop from the
/// centre, and each branch of the tree gets a sector.
/// </summary>
internal static class HopRings
{
    // The widest angle that one leaf gets, in units of 180°. With this cap, a tree of few branches fans out to one
    // side, so that no link between its branches runs through the centre.
    private const double WidestSector = 0.3;

    public static (double X, double Y)[] Of(Topology topology, int centre)
    {
        var (hops, parent, order) = (
            new int[topology.NodeCount],
            new int[topology.NodeCount],
            new List<int> { centre }
        );
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var node in topology.Neighbours(order[next]).Span)
            {
                if (node == centre || hops[node] > 0)
                {
                    continue;
                }
                (hops[node], parent[node]) = (hops[order[next]] + 1, order[next]);
                order.Add(node);
            }
        }

        var outside = hops[order[^1]] + 1;
        foreach (var node in Enumerable.Range(0, hops.Length).Where(node => node != centre && hops[node] == 0))
        {
            (hops[node], parent[node]) = (outside, centre);
            order.Add(node);
        }

        var leaves = new int[hops.Length];
        foreach (var node in order.Skip(1).Reverse())
        {
            leaves[parent[node]] += leaves[node] = Math.Max(1, leaves[node]);
        }

        var sector = Math.Min(WidestSector, 2.0 / leaves[centre]);
        var (places, free) = (new (double X, double Y)[hops.Length], new double[hops.Length]);
        free[centre] = -sector * leaves[centre] / 2;
        foreach (var node in order.Skip(1))
        {
            free[node] = free[parent[node]];
            free[parent[node]] += sector * leaves[node];
            var (sin, cos) = double.SinCosPi(free[node] + (sector * leaves[node] / 2));
            places[node] = (hops[node] * cos, hops[node] * sin);
        }
        return places;
    }
}
