namespace Earshot.Emulation.Groups;

/// <summary>A place, or a direction, in the space in which groups are to be compact.</summary>
internal readonly record struct Point(double X, double Y, double Z)
{
    public double Squared => Dot(this);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Point CentreOf(ReadOnlySpan<int> nodes, Point[] at)
    {
        var sum = default(Point);
        foreach (var node in nodes)
            sum += at[node];
        return sum * (1.0 / nodes.Length);
    }

    /// <summary>The sum of some nodes' squared distances from their centre.</summary>
    public static double SpreadOf(ReadOnlySpan<int> nodes, Point[] at)
    {
        var (centre, spread) = (CentreOf(nodes, at), 0.0);
        foreach (var node in nodes)
            spread += (at[node] - centre).Squared;
        return spread;
    }

    public double Dot(Point other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}
