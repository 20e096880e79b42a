using Earshot.Node.Messages;

namespace Earshot.Node.Tests;

/// <summary>Distances and areas decide who is within a task's bound and a roster's reach.</summary>
public sealed class PlaceTests
{
    [Fact]
    public void A_distance_is_straight_and_rounded_so_that_ties_hold()
    {
        Assert.Equal(7, new Position(1, 2, 3).DistanceTo(new(3, 5, 9)));
        Assert.Equal(0.3, new Position(0.1 + 0.2, 0, 0).DistanceTo(default));
    }

    [Theory]
    [InlineData(48, -3, 49, -3, 1)]
    [InlineData(0, 179, 0, -179, 2)]
    [InlineData(60, 10, 60, -170, 60)]
    [InlineData(90, 0, -90, 0, 180)]
    public void On_the_globe_it_follows_the_great_circle(
        double lat,
        double lon,
        double toLat,
        double toLon,
        int degrees
    )
    {
        var metres = Position.FromDegrees(lat, lon).DistanceTo(Position.FromDegrees(toLat, toLon));
        Assert.Equal(double.DegreesToRadians(degrees) * Position.EarthRadius, metres, 0.001);
    }

    [Theory]
    [InlineData(0, 1, 2, true)]
    [InlineData(0.1 + 0.2, 2, 3, true)]
    [InlineData(0.301, 1, 2, false)]
    [InlineData(0, 0.999, 2, false)]
    [InlineData(0, 1, 3.001, false)]
    [InlineData(double.NaN, 1, 2, false)]
    public void An_area_holds_its_faces_and_nothing_beyond(double x, double y, double z, bool inside) =>
        Assert.Equal(inside, new Area(new(0, 1, 2), new(0.3, 2, 3)).Contains(new Position(x, y, z)));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_certificate_gives_back_the_place_that_it_was_made_for(bool onGlobe)
    {
        var place = new Position(1.5, -2, 3, onGlobe);
        Assert.Equal(place, new Certificate(7, place, new byte[32], new byte[64]).Place);
    }
}
