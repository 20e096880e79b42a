namespace Earshot.Reports.Runs;

/// <summary>The geometry of a town's map: each group's outline, and colours that tell neighbours apart.</summary>
internal static class GroupShapes
{
    /// <summary>The corners of the convex hull, anticlockwise. Places on one line give its ends.</summary>
    public static List<(int X, int Y)> Outline((int X, int Y)[] places)
    {
        var sorted = places.Distinct().Order().ToList();
        return sorted.Count < 3 ? sorted : [.. HalfOutline(sorted), .. HalfOutline(Enumerable.Reverse(sorted))];
    }

    /// <summary>
    /// Gives each group in turn the colour whose nearest use so far is farthest away. Going from west to east leaves a
    /// group with coloured neighbours on one side only, so a few colours are enough.
    /// </summary>
    public static int[] Colour(List<(int X, int Y)[]> groups, int colours)
    {
        var centres = groups
            .Select((places, i) => (X: places.Average(at => at.X), Y: places.Average(at => at.Y), Group: i))
            .Order()
            .ToArray();
        var (chosen, nearest) = (new int[groups.Count], new double[colours]);
        for (var i = 0; i < centres.Length; i++)
        {
            Array.Fill(nearest, double.MaxValue);
            for (var earlier = 0; earlier < i; earlier++)
            {
                var (east, north) = (centres[i].X - centres[earlier].X, centres[i].Y - centres[earlier].Y);
                var colour = chosen[centres[earlier].Group];
                nearest[colour] = Math.Min(nearest[colour], (east * east) + (north * north));
            }

            chosen[centres[i].Group] = Array.IndexOf(nearest, nearest.Max());
        }

        return chosen;
    }

    /// <summary>One side of the hull, by Andrew's monotone chain, without the corner that starts the other.</summary>
    private static List<(int X, int Y)> HalfOutline(IEnumerable<(int X, int Y)> sorted)
    {
        List<(int X, int Y)> side = [];
        foreach (var next in sorted)
        {
            while (side is [.., var a, var b] && (b.X - a.X) * (next.Y - a.Y) <= (b.Y - a.Y) * (next.X - a.X))
                side.RemoveAt(side.Count - 1);
            side.Add(next);
        }

        return side[..^1];
    }
}
