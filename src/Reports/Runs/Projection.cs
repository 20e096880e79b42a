using Earshot.Node.Messages;

namespace Earshot.Reports.Runs;

/// <summary>
/// Flattens a layout, in metres. A plane is seen from above. The globe gets the azimuthal equidistant projection
/// about the nodes' centre, which has no seam at the date line and no trouble at the poles.
/// </summary>
internal sealed class Projection
{
    private readonly double sinLatitude,
        cosLatitude,
        sinLongitude,
        cosLongitude;

    public Projection(Position[] positions)
    {
        if (!positions[0].OnGlobe)
            return;
        double x = 0,
            y = 0,
            z = 0;
        foreach (var position in positions)
            (x, y, z) = (x + position.X, y + position.Y, z + position.Z);
        var (latitude, longitude) = (Math.Atan2(z, double.Hypot(x, y)), Math.Atan2(y, x));
        (sinLatitude, cosLatitude) = Math.SinCos(latitude);
        (sinLongitude, cosLongitude) = Math.SinCos(longitude);
        Centre =
            $"{Math.Abs(double.RadiansToDegrees(latitude)):0.###}°{(latitude < 0 ? 'S' : 'N')}, "
            + $"{Math.Abs(double.RadiansToDegrees(longitude)):0.###}°{(longitude < 0 ? 'W' : 'E')}";
    }

    /// <summary>The latitude and longitude of the origin. Null on a plane.</summary>
    public string? Centre { get; }

    /// <summary>Projects a place in the form that a scenario gives: x and y, or latitude and longitude.</summary>
    public (double X, double Y) Of(IReadOnlyList<double> at) =>
        Of(Centre is null ? new Position(at[0], at[1], 0) : Position.FromDegrees(at[0], at[1]));

    public (double X, double Y) Of(in Position at)
    {
        if (Centre is null)
            return (at.X, at.Y);
        var outward = (at.X * cosLongitude) + (at.Y * sinLongitude);
        var east = (at.Y * cosLongitude) - (at.X * sinLongitude);
        var north = (at.Z * cosLatitude) - (outward * sinLatitude);
        var up = (at.Z * sinLatitude) + (outward * cosLatitude);
        var (sin, cos) = Math.SinCos(Math.Atan2(north, east));
        var distance = Position.EarthRadius * Math.Atan2(double.Hypot(east, north), up);
        return (distance * cos, distance * sin);
    }
}
