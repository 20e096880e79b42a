namespace Earshot.Acoustics;

/// <summary>
/// A box-shaped room, aligned with the axes. Its six surfaces have the same absorption at every frequency.
/// </summary>
/// <param name="Least">The corner with the least x, y and z.</param>
/// <param name="Absorption">The share of the energy that a surface takes at each reflection.</param>
/// <param name="WallDb">How much quieter sound is just outside than just inside.</param>
internal sealed record Room(Point Least, Point Size, double Absorption, double WallDb)
{
    /// <summary>
    /// In metres. Two rooms that face each other across a gap no wider than this count as sharing one wall.
    /// </summary>
    public const double ThickestWall = 0.5;

    // The tolerance for comparing coordinates, in metres, since a corner plus a size has rounding error.
    private const double Slack = 1e-6;

    public Point Most => new(Least.X + Size.X, Least.Y + Size.Y, Least.Z + Size.Z);

    public double Volume => Size.X * Size.Y * Size.Z;

    /// <summary>
    /// The total energy of the reflections by diffuse-field theory, relative to the direct sound at 1 m.
    /// </summary>
    public double DiffuseEnergy =>
        8 * Math.PI * (1 - Absorption) / (Absorption * ((Size.X * Size.Y) + (Size.X * Size.Z) + (Size.Y * Size.Z)));

    /// <summary>Whether the point is inside the room or on one of its surfaces.</summary>
    public bool Contains(Point at) =>
        Between(at.X, Least.X, Most.X) && Between(at.Y, Least.Y, Most.Y) && Between(at.Z, Least.Z, Most.Z);

    /// <summary>
    /// The point nearest to <paramref name="at"/> that is at least <paramref name="inset"/> inside every surface. Along
    /// an axis on which the room is too small for that, it takes the middle.
    /// </summary>
    public Point Nearest(Point at, double inset)
    {
        return new(Along(at.X, Least.X, Size.X), Along(at.Y, Least.Y, Size.Y), Along(at.Z, Least.Z, Size.Z));

        double Along(double value, double least, double size) =>
            least + Math.Clamp(value - least, Math.Min(inset, size / 2), Math.Max(size - inset, size / 2));
    }

    public bool HasOnWallOrCeiling(Point at) =>
        Contains(at)
        && Math.Min(
            Math.Min(Math.Min(at.X - Least.X, Most.X - at.X), Math.Min(at.Y - Least.Y, Most.Y - at.Y)),
            Most.Z - at.Z
        ) <= Slack;

    public bool Overlaps(Room other) => GapsTo(other) is ( < -Slack, < -Slack);

    public bool SharesWallWith(Room other) =>
        GapsTo(other) is ( < -Slack, <= ThickestWall + Slack) or ( <= ThickestWall + Slack, < -Slack);

    /// <summary>
    /// Each wall that two rooms share, as a box that fills the gap between them, with the first room's index.
    /// </summary>
    public static IEnumerable<(int Room, Room Wall)> SharedWalls(Room[] rooms) =>
        from first in rooms.Index()
        from second in rooms.Skip(first.Index + 1)
        where first.Item.SharesWallWith(second)
        select (first.Index, first.Item.WallTo(second));

    private static bool Between(double value, double least, double most) =>
        value >= least - Slack && value <= most + Slack;

    private Room WallTo(Room other)
    {
        var (x, y) = GapsTo(other);
        return this with
        {
            Least = new(
                Math.Min(Most.X, other.Most.X) + Math.Min(x, 0),
                Math.Min(Most.Y, other.Most.Y) + Math.Min(y, 0),
                Least.Z
            ),
            Size = new(Math.Abs(x), Math.Abs(y), Math.Min(Size.Z, other.Size.Z)),
        };
    }

    /// <summary>The gap between two rooms along x and along y. It is negative where their extents overlap.</summary>
    private (double X, double Y) GapsTo(Room other) =>
        (
            Math.Max(Least.X, other.Least.X) - Math.Min(Most.X, other.Most.X),
            Math.Max(Least.Y, other.Least.Y) - Math.Min(Most.Y, other.Most.Y)
        );
}
