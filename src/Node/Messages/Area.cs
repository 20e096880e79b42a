namespace Earshot.Node.Messages;

/// <summary>An axis-aligned box between two opposite corners. A point on its surface counts as inside.</summary>
internal sealed record Area(Position Least, Position Most)
{
    // A tolerance of a micrometre, as for distances, so that rounding in a corner plus a size leaves no node out.
    private const double Slack = 1e-6;

    public bool Contains(in Position at) =>
        Within(at.X, Least.X, Most.X) && Within(at.Y, Least.Y, Most.Y) && Within(at.Z, Least.Z, Most.Z);

    private static bool Within(double value, double least, double most) =>
        value >= least - Slack && value <= most + Slack;
}
