namespace Earshot.Node.Messages;

/// <summary>A place in metres. On the globe, the axes start at the Earth's centre.</summary>
internal readonly record struct Position(double X, double Y, double Z, bool OnGlobe = false)
{
    public const double EarthRadius = 6_371_008.8;

    public static Position FromDegrees(double latitude, double longitude)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(latitude / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(longitude / 180);
        return new(
            EarthRadius * cosLatitude * cosLongitude,
            EarthRadius * cosLatitude * sinLongitude,
            EarthRadius * sinLatitude,
            true
        );
    }

    /// <summary>
    /// The straight-line or great-circle distance. It is rounded to a micrometre, so that equal distances compare as
    /// equal despite floating-point error.
    /// </summary>
    public double DistanceTo(in Position other)
    {
        var (dx, dy, dz) = (X - other.X, Y - other.Y, Z - other.Z);
        var chord = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
        var metres = OnGlobe ? 2 * EarthRadius * Math.Asin(Math.Min(1, chord / (2 * EarthRadius))) : chord;
        return Math.Round(metres * 1e6) / 1e6;
    }
}
