using Earshot.Query;

namespace Earshot.Emulation.Layouts;

/// <summary>
/// Finds the shortest radio range that connects some nodes. That is the longest edge of their minimum spanning tree,
/// which Prim's algorithm gives. The range is rounded up to two significant digits.
/// </summary>
internal static class LeastRange
{
    /// <summary>
    /// The most nodes to pass to <see cref="OfAll"/>, whose time grows with the square of their number.
    /// </summary>
    public const int MostNodes = 20_000;

    public static double OfAll(Layout layout) =>
        Of(layout, 0, new Bound(Nodes: layout.Count), (_, _, far) => far)!.Value;

    /// <summary>
    /// The range that gives a task its nodes, or all within its radius. Null if none does. Under a bound on hops the
    /// range is enough, but a shorter one may be too.
    /// </summary>
    /// <param name="rangeToLink">
    /// Gives the range at which two nodes have a link, from their addresses and their distance.
    /// </param>
    public static double? Of(Layout layout, int query, Bound bound, Func<int, int, double, double> rangeToLink)
    {
        var at = layout.Positions;
        var outside = Enumerable
            .Range(0, layout.Count)
            .Where(node => node != query && at[node].DistanceTo(at[query]) <= bound.Radius)
            .Select(node => new Offer(node, double.PositiveInfinity, 0))
            .ToArray();
        var (joined, longest) = (new Offer(query, 0, 0), 1e-3);
        for (var left = outside.Length; left > 0 && outside.Length - left + 1 < bound.Nodes; left--)
        {
            var nearest = 0;
            for (var i = 0; i < left; i++)
            {
                var node = outside[i].Node;
                var range = rangeToLink(node, joined.Node, at[node].DistanceTo(at[joined.Node]));
                if (range < outside[i].Range && joined.Hops < bound.Hops)
                    outside[i] = new Offer(node, range, joined.Hops + 1);
                nearest = outside[i].Range < outside[nearest].Range ? i : nearest;
            }

            (joined, longest) = (outside[nearest], Math.Max(longest, outside[nearest].Range));
            outside[nearest] = outside[left - 1];
        }

        if (longest > 1e20)
            return null;
        var step = (decimal)double.Exp10(Math.Floor(Math.Log10(longest)) - 1);
        return (double)(Math.Ceiling((decimal)longest / step) * step);
    }

    /// <summary>A node's cheapest link to the tree so far.</summary>
    private readonly record struct Offer(int Node, double Range, int Hops);
}
