using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Groups;

/// <summary>Orders a group's members from the best query node to the worst.</summary>
internal sealed class QueryNodeRanking(Topology topology, Position[] positions)
{
    // In a larger group, hops and distances are measured to a sample, so that the time stays linear in its size.
    private const int MostTargets = 32;

    private readonly Subgraph links = new(topology);

    /// <summary>
    /// The best member reaches the most others without relays. Ties go to the shallowest tree, the fewest hops in all,
    /// the least distance in all, the best links, and last the lowest address.
    /// </summary>
    public int[] Rank(int[] group)
    {
        int[] members = [.. group.Order()];
        var (count, own) = (members.Length, links.Select(members).Extract());
        var inside = new Subgraph(own).Select([.. Enumerable.Range(0, count)]);
        var (depth, hops, metres) = (new int[count], new int[count], new double[count]);
        var targets = Math.Min(count, MostTargets);
        for (var sampled = 0; sampled < targets; sampled++)
        {
            var target = sampled * count / targets;
            var away = inside.HopsFrom([target]);
            for (var i = 0; i < count; i++)
            {
                (depth[i], hops[i]) = (Math.Max(depth[i], away[i]), hops[i] + Math.Max(away[i], 0));
                metres[i] += positions[members[i]].DistanceTo(positions[members[target]]);
            }
        }

        var pieces = inside.Pieces();
        var keys = new (int, int, int, double, double, int)[count];
        for (var i = 0; i < count; i++)
        {
            // A sample could miss the one member that a node has no link to.
            var levels = own.Neighbours(i).Length == count - 1 ? 1 : Math.Max(depth[i], 2);
            keys[i] = (-pieces.SizeOf(i), levels, hops[i], Math.Round(metres[i], 3), -Quality(i), members[i]);
        }
        Array.Sort(keys, members);
        return members;

        double Quality(int member)
        {
            if (topology.Delivery is null)
                return topology.Neighbours(members[member]).Length;
            var quality = 0.0;
            foreach (var other in own.Neighbours(member).Span)
                quality += topology.RoundTrip(members[member], members[other]);
            return quality;
        }
    }
}
