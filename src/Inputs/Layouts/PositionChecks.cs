namespace Earshot.Inputs.Layouts;

/// <summary>Heuristics that spot likely mistakes in positions, from the coordinates alone.</summary>
internal static class PositionChecks
{
    private const double MetresPerDegree = 111_195;

    // In metres. Few rooms are so large that a small layout inside one could be this far from the origin.
    private const double BeyondARoom = 15;

    /// <summary>
    /// Whether latitude 0, longitude 0 is plausible as a real position, and is not just what a GPS receiver reports
    /// with no fix. It is if another node is within a degree of it, on the equator, or on the prime meridian within 30
    /// degrees of it.
    /// </summary>
    public static bool IsZeroPlausible(IEnumerable<(double X, double Y, double Z)> others) =>
        others.Any(at => double.Hypot(at.X, at.Y) <= 1 || at.Y == 0 || (at.X == 0 && Math.Abs(at.Y) <= 30));

    /// <summary>
    /// Finds geographic points that lie far from the rest, but would lie among them if a common mistake were undone:
    /// swapped coordinates, a wrong sign, or 0 for a missing value. Each comes with a description of the mistake.
    /// </summary>
    public static IEnumerable<(int Point, string Mistake)> Misplaced(
        IReadOnlyList<(double X, double Y, double Z)> points
    )
    {
        const double TimesFarther = 10;
        const double LeastDegrees = 0.05;
        // With fewer nodes than this, a correct position could easily be the mirror image of another by chance.
        const int FewestForSigns = 4;
        var (middleX, middleY) = (Median(points.Select(at => at.X)), Median(points.Select(at => at.Y)));
        double FromMiddle(double x, double y) => double.Hypot(Math.IEEERemainder(x - middleX, 360), y - middleY);

        var usual = Median(points.Select(at => FromMiddle(at.X, at.Y)));
        string? Mistake(double x, double y, double far)
        {
            bool FitsIn(double otherX, double otherY) => far > TimesFarther * FromMiddle(otherX, otherY);

            return far <= Math.Max(LeastDegrees, TimesFarther / 2 * usual) ? null
                : FitsIn(y, x) ? "latitude and longitude are swapped"
                : points.Count < FewestForSigns || far <= 2 * TimesFarther * usual ? null
                : FitsIn(-x, y) || FitsIn(x, -y) || FitsIn(-x, -y) ? "a sign is wrong"
                : (x == 0 && FitsIn(middleX, y)) || (y == 0 && FitsIn(x, middleY))
                    ? "a 0 stands for a missing coordinate"
                : null;
        }

        return from point in points.Index()
               let mistake = Mistake(point.Item.X, point.Item.Y, FromMiddle(point.Item.X, point.Item.Y))
               where mistake is not null
               select (point.Index, mistake);
    }

    /// <summary>Whether numbers that were read as metres are more likely degrees.</summary>
    public static bool AreDegrees(IReadOnlyList<(double X, double Y, double Z)> points, double? range)
    {
        var (x, y) = (Span(points.Select(at => at.X)), Span(points.Select(at => at.Y)));
        var (extent, away) = (double.Hypot(x.Length, y.Length), Math.Max(x.Nearest, y.Nearest));
        if (extent == 0 || Math.Min(x.Farthest, y.Farthest) > 90 || Math.Max(x.Farthest, y.Farthest) > 360)
        {
            return false;
        }

        var decimals = Median(points.Select(at => (double)Math.Max(Decimals(at.X), Decimals(at.Y))));
        // Read as metres, the whole layout is tiny compared with the radio range. Read as degrees, the range is at
        // least a fifth of the distance between neighbouring nodes.
        var rangeSuitsDegrees = range > 10 * extent && 5 * range > extent * MetresPerDegree / points.Count;
        // A layout in metres usually has its origin in or near it, and at most three decimals. A tight cluster far from
        // the origin, with many decimals, suggests degrees.
        var clusteredFarOut = away > extent && (decimals >= 4 ? away > 1 : decimals >= 2 && away > BeyondARoom);
        return clusteredFarOut
            ? rangeSuitsDegrees || (decimals >= 4 && extent < (away > BeyondARoom ? 1 : 0.01))
            : rangeSuitsDegrees && decimals >= 3 && extent > BeyondARoom && range > 1000 * extent;
    }

    private static (double Length, double Nearest, double Farthest) Span(IEnumerable<double> values)
    {
        var (least, most) = (values.Min(), values.Max());
        return (most - least, Math.Abs(Math.Clamp(0, least, most)), Math.Max(-least, most));
    }

    private static int Decimals(double value) =>
        Enumerable.Range(0, 4).FirstOrDefault(places => Math.Abs(Math.Round(value, places) - value) < 1e-9, 4);

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }
}
