namespace Earshot.Emulation.Groups;

/// <summary>Two sides, each of a size that can be divided into groups.</summary>
/// <param name="Cost">
/// Lower is better. It grows with the sides' spread, and with the pieces that would need relays.
/// </param>
internal sealed record Cut(int[] Left, int[] Right, double Cost);

/// <summary>
/// Cuts a set of nodes in two. The cut is straight and across the set's longest axis, unless that strands nodes and a
/// cut that follows the links does better.
/// </summary>
internal sealed class Bisection(Subgraph links, Point[] at, GroupSizes sizes)
{
    // A cut that strands no nodes is worth groups that are about 40% wider.
    private const double CostOfAwkwardPiece = 1;

    // Nodes that stand at one point have no spread, and the pieces must count for them too.
    private const double LeastSpread = 1e-6;

    /// <param name="nodes">Enough for two groups, and a number that can be divided.</param>
    /// <param name="pair">Whether each side must be a single group.</param>
    public Cut Best(int[] nodes, bool pair = false)
    {
        var centre = Point.CentreOf(nodes, at);
        var axis = LongestAxis(nodes, centre);
        var (order, along) = ((int[])nodes.Clone(), Array.ConvertAll(nodes, node => (at[node] - centre).Dot(axis)));
        Array.Sort(along, order);

        var straight = Cheapest(order, Spreads(order, centre, pair));
        if (AwkwardPieces(straight.Left, straight.Right) == 0)
            return straight;
        var (mended, bent) = (Weighed(order, centre, pair), Weighed(AlongLinks(order, along), centre, pair));
        return bent.Cost < mended.Cost ? bent : mended;
    }

    /// <summary>What two groups cost as they stand, to compare with a <see cref="Cut"/> of their members.</summary>
    public double CostOf(int[] left, int[] right) =>
        Cost(Point.SpreadOf(left, at), 1, Point.SpreadOf(right, at), 1) * Penalty(AwkwardPieces(left, right));

    // Dividing a side into k groups leaves about a kth of its spread. The last factor keeps a cut from winning merely
    // because it leads to more groups.
    private static double Cost(double leftSpread, int leftGroups, double rightSpread, int rightGroups) =>
        ((leftSpread / leftGroups) + (rightSpread / rightGroups) + LeastSpread) * (leftGroups + rightGroups);

    private static double Penalty(int awkwardPieces) => 1 + (CostOfAwkwardPiece * awkwardPieces);

    private static Cut Cheapest(int[] order, double[] costs)
    {
        var best = 0;
        for (var size = 1; size < costs.Length; size++)
            best = costs[size] < costs[best] ? size : best;
        return new(order[..best], order[best..], costs[best]);
    }

    private int AwkwardPieces(int[] left, int[] right) =>
        links.Select(left).AwkwardPieces(sizes) + links.Select(right).AwkwardPieces(sizes);

    /// <summary>The first principal component, by a few rounds of the power method.</summary>
    private Point LongestAxis(int[] nodes, Point centre)
    {
        Point x = default,
            y = default,
            z = default,
            axis = default;
        foreach (var node in nodes)
        {
            var offset = at[node] - centre;
            (x, y, z) = (x + (offset * offset.X), y + (offset * offset.Y), z + (offset * offset.Z));
            axis = offset.Squared > axis.Squared ? offset : axis;
        }
        for (var round = 0; round < 8 && axis.Squared > 0; round++)
        {
            axis =
                new Point(x.Dot(axis), y.Dot(axis), z.Dot(axis)) * (1 / (Math.Sqrt(axis.Squared) * (x.X + y.Y + z.Z)));
        }
        return axis;
    }

    /// <summary>
    /// The cost of a cut after each number of nodes, by spread alone. It is infinite where none is allowed.
    /// </summary>
    private double[] Spreads(int[] order, Point centre, bool pair)
    {
        var (count, costs) = (order.Length, new double[order.Length]);
        Array.Fill(costs, double.PositiveInfinity);

        // Each side gets at least a quarter, which keeps the depth of the cuts logarithmic. Such a cut always exists:
        // any division into groups has one between half of its groups and the rest, if their sizes are even.
        var least = pair ? Math.Max(sizes.Min, count - sizes.Max) : Math.Max(sizes.Min, count / 4);
        var (total, sum) = (Point.SpreadOf(order, at), default(Point));
        var squares = 0.0;
        for (var left = 1; left <= count - least; left++)
        {
            var (offset, right) = (at[order[left - 1]] - centre, count - left);
            (sum, squares) = (sum + offset, squares + offset.Squared);
            if (left < least || !sizes.Divides(left) || !sizes.Divides(right))
                continue;
            costs[left] = Cost(
                Math.Max(0, squares - (sum.Squared / left)),
                pair ? 1 : sizes.GroupsFor(left),
                Math.Max(0, total - squares - (sum.Squared / right)),
                pair ? 1 : sizes.GroupsFor(right)
            );
        }
        return costs;
    }

    /// <summary>The best cut of an order, counting the pieces that it strands.</summary>
    private Cut Weighed(int[] order, Point centre, bool pair)
    {
        var costs = Spreads(order, centre, pair);
        var before = links.Select(order).AwkwardPiecesOfPrefixes(sizes);
        var after = links.Select([.. Enumerable.Reverse(order)]).AwkwardPiecesOfPrefixes(sizes);
        for (var left = 0; left < costs.Length; left++)
            costs[left] *= Penalty(before[left] + after[order.Length - left]);
        return Cheapest(order, costs);
    }

    /// <summary>
    /// Reorders nodes so that each piece stays together, and runs from one of its ends to the other by the difference
    /// of the hops from them. A cut between two such differences leaves both halves of the piece connected, because the
    /// shortest path from a node to its own end never crosses it.
    /// </summary>
    private int[] AlongLinks(int[] order, double[] along)
    {
        var pieces = links.Select(order).Pieces();
        var (middles, seen) = (new double[order.Length], new int[order.Length]);
        List<int> firsts = [],
            lasts = [];
        for (var i = 0; i < order.Length; i++)
        {
            var (root, size) = (pieces.RootOf(i), pieces.SizeOf(i));
            middles[root] += along[i] / size;
            if (++seen[root] == 1)
                firsts.Add(i);
            if (seen[root] == size)
                lasts.Add(i);
        }

        var (fromFirst, fromLast) = (links.HopsFrom([.. firsts]), links.HopsFrom([.. lasts]));
        var (keys, ranks) = (new long[order.Length], new long[order.Length]);
        foreach (var (rank, root) in firsts.Select(pieces.RootOf).OrderBy(root => middles[root]).Index())
            ranks[root] = rank;

        // One number sorts by piece, then by the difference of hops, and then by place along the axis.
        long count = order.Length;
        for (var i = 0; i < order.Length; i++)
            keys[i] = (((ranks[pieces.RootOf(i)] * 2 * count) + count + fromFirst[i] - fromLast[i]) * count) + i;
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => order[key % count]);
    }
}
