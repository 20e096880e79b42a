using Earshot.Emulation.Layouts;

namespace Earshot.Emulation.Groups;

/// <summary>
/// Gives every node a point, so that the same cuts serve a plane, the globe and a network of links alone.
/// </summary>
internal static class Embedding
{
    /// <param name="parts">The connected parts of the whole network.</param>
    public static Point[] Of(Layout layout, Subgraph network, IEnumerable<int[]> parts)
    {
        // Positions on the globe are already points in space, so neither the poles nor the date line is special.
        if (layout.HasPositions)
            return Array.ConvertAll(layout.Positions, at => new Point(at.X, at.Y, at.Z));

        // Without positions, a node's coordinates are its hops from three nodes that lie far apart.
        var points = new Point[layout.Count];
        foreach (var part in parts)
        {
            network.Select(part);
            var x = network.HopsFrom([Farthest(network.HopsFrom([0]))]);
            var y = network.HopsFrom([Farthest(x)]);
            var z = network.HopsFrom([Farthest([.. x.Zip(y, Math.Min)])]);
            for (var i = 0; i < part.Length; i++)
                points[part[i]] = new(x[i], y[i], z[i]);
        }
        return points;
    }

    private static int Farthest(int[] hops) => Array.IndexOf(hops, hops.Max());
}
