namespace Earshot.Acoustics;

/// <summary>A place, in metres.</summary>
internal readonly record struct Point(double X, double Y, double Z)
{
    public double DistanceTo(Point other) => double.Hypot(double.Hypot(X - other.X, Y - other.Y), Z - other.Z);

    /// <summary>The node closest to this point. A tie goes to the first in the list.</summary>
    public int Nearest(IReadOnlyList<int> nodes, Func<int, Point> position)
    {
        var nearest = nodes[0];
        foreach (var node in nodes)
        {
            if (DistanceTo(position(node)) < DistanceTo(position(nearest)))
                nearest = node;
        }

        return nearest;
    }
}
