using Earshot.Reports.Runs;

namespace Earshot.Reports.Tests;

public sealed class GroupShapesTests
{
    [Fact]
    public void An_outline_keeps_only_the_corners()
    {
        Assert.Equal(
            [(0, 0), (4, 0), (4, 4), (0, 4)],
            GroupShapes.Outline([(2, 2), (4, 4), (0, 0), (2, 0), (0, 4), (4, 0), (4, 0)])
        );
        Assert.Equal([(0, 0), (2, 2)], GroupShapes.Outline([(1, 1), (2, 2), (0, 0)]));
        Assert.Equal([(3, 3)], GroupShapes.Outline([(3, 3), (3, 3)]));
    }

    [Fact]
    public void Groups_that_touch_on_a_grid_differ_in_colour()
    {
        var cells = Enumerable.Range(0, 400).Select(i => (X: i % 20, Y: i / 20)).ToList();

        var colours = GroupShapes.Colour(cells.ConvertAll(cell => new[] { cell }), 5);

        Assert.Empty(
            from a in cells.Index()
            from b in cells.Index()
            where a.Index < b.Index && Math.Abs(a.Item.X - b.Item.X) <= 1 && Math.Abs(a.Item.Y - b.Item.Y) <= 1
            where colours[a.Index] == colours[b.Index]
            select (a, b)
        );
    }
}
