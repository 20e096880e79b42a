using Earshot.Emulation.Groups;
using Earshot.Emulation.Layouts;
using Earshot.Inputs.Layouts;

namespace Earshot.Emulation.Inspection;

/// <summary>
/// Looks in the positions for a column to group by: one with a few values that each cover many nodes. A tariff or a
/// model of meter is such a column too, so the heading must name an area, or each value's nodes must lie together.
/// </summary>
internal static class GroupsGuess
{
    private const int MostColumns = 20;
    private const int LeastSize = 5;
    private const int UsualSize = 10;
    private const double LeastShareInLargeAreas = 0.8;

    // Halving a square town leaves 0.63 of its variance, and a column that has nothing to do with place leaves all.
    private const double MostVarianceLeft = 0.75;

    /// <summary>Null if no column is like that.</summary>
    public static GroupsReport? Of(PositionTable table)
    {
        if (table.ReadAreas is null || table.Ids.Count < 2 * LeastSize)
            return null;
        var layout = new Lazy<Layout>(() => Layout.Of(table));
        return table
            .Description.Columns.Index()
            .Where(column => column.Item.Role is null)
            .Take(MostColumns)
            .Select(column => Weigh(table, layout.Value, column.Index))
            .OfType<(GroupsReport Report, bool Named, double VarianceLeft)>()
            .Where(guess => guess.Named || guess.VarianceLeft <= MostVarianceLeft)
            .OrderBy(guess => (!guess.Named, guess.VarianceLeft))
            .Select(guess => guess.Report)
            .FirstOrDefault();
    }

    private static (GroupsReport, bool, double)? Weigh(PositionTable table, Layout layout, int column)
    {
        var areas = AreasOf(table, layout, column);
        var large = areas.Select(area => area.Length).Where(size => size >= LeastSize).ToList();
        if (large.Count < 2 || large.Sum() < LeastShareInLargeAreas * layout.Count)
            return null;

        var at = Array.ConvertAll(layout.Positions, place => new Point(place.X, place.Y, place.Z));
        int[] all = [.. areas.SelectMany(area => area)];
        var within = areas.Sum(area => Point.SpreadOf(area, at)) / (all.Length - areas.Count);

        // With a max_size of twice the min_size or more, every area of at least min_size divides without a remainder.
        var (minSize, heading) = (Math.Min(large.Min(), UsualSize), table.Description.Columns[column].Heading);
        var report = new GroupsReport(
            table.Description.KeyOf(column),
            areas.Count,
            areas.Min(area => area.Length),
            large.Max(),
            minSize,
            minSize * 5 / 2
        );
        return (report, AreaColumn.NamesAreas(heading), within / (Point.SpreadOf(all, at) / (all.Length - 1)));
    }

    private static List<int[]> AreasOf(PositionTable table, Layout layout, int column)
    {
        try
        {
            var values = table.ReadAreas!($"{column + 1}").Areas;
            return
            [
                .. Enumerable
                    .Range(0, layout.Count)
                    .Where(node => values.ContainsKey(layout.Ids[node]))
                    .GroupBy(node => values[layout.Ids[node]], (_, nodes) => nodes.ToArray()),
            ];
        }
        catch (InputException)
        {
            // The column changes between one node's rows, as a time or a reading does.
            return [];
        }
    }
}
