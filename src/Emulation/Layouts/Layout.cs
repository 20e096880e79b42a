using System.Globalization;
using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Layouts;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Layouts;

/// <summary>
/// The nodes' ids and places. A node's address is its id's place in ordinal order, so comparing addresses compares ids.
/// </summary>
internal sealed class Layout
{
    private readonly string[] ids;

    public Layout(string[] listedIds, Position[] listedPositions)
    {
        ids = [.. listedIds];
        var listedAt = Enumerable.Range(0, ids.Length).ToArray();
        Array.Sort(ids, listedAt, StringComparer.Ordinal);
        Positions = Array.ConvertAll(listedAt, i => listedPositions[i]);
        ListOrder = new int[ids.Length];
        for (var address = 0; address < ids.Length; address++)
            ListOrder[listedAt[address]] = address;
    }

    public int Count => ids.Length;

    public IReadOnlyList<string> Ids => ids;

    public Position[] Positions { get; }

    /// <summary>The addresses in the order that the file or generator listed the nodes.</summary>
    public int[] ListOrder { get; }

    /// <summary>False if only links name the nodes. They then share one point, so that ties fall to ids.</summary>
    public bool HasPositions { get; private init; } = true;

    /// <summary>How radios carry, if the positions file says so.</summary>
    public RadioMedium? Medium { get; private init; }

    /// <summary>
    /// Reads a column of the positions file. Null if the nodes do not come from a table of positions.
    /// </summary>
    public Func<string, AreaColumn>? ReadAreas { get; private init; }

    private Func<string, string?>? RemedyForId { get; init; }

    public static Layout Unplaced(IReadOnlyList<string> ids) =>
        new([.. ids], new Position[ids.Count]) { HasPositions = false };

    /// <summary>Null for a network of links alone.</summary>
    public static Layout? Of(NetworkSpec network, long seed, ICollection<string> notices)
    {
        if (network.Disc is { } disc)
            return Generate(disc.Nodes, i => InDisc(disc.Radius, new KeyedRandom(seed, Purpose.Layout, i)));
        if (network.Grid is { } grid)
        {
            return Generate(grid.Columns * grid.Rows, i => new Position(
                i % grid.Columns * grid.Spacing,
                i / grid.Columns * grid.Spacing,
                0
            ));
        }

        return OptionsOf(network) is { } options ? Of(PositionsFile.Read(options, notices)) : null;
    }

    public static Layout Of(PositionTable table)
    {
        var positions = table.Points.Select(at =>
            table.Geographic ? Position.FromDegrees(at.Y, at.X) : new Position(at.X, at.Y, at.Z)
        );
        return new Layout([.. table.Ids], [.. positions])
        {
            Medium = table.Medium,
            RemedyForId = table.RemedyForId,
            ReadAreas = table.ReadAreas,
        };
    }

    /// <summary>How to read the network's positions file. Null if it has none.</summary>
    public static PositionOptions? OptionsOf(NetworkSpec network) =>
        (network.Positions ?? network.PositionColumns?.File, network.PositionColumns) is ({ } file, var columns)
            ? new(file)
            {
                Id = columns?.Id,
                X = columns?.X,
                Y = columns?.Y,
                Z = columns?.Z,
                Latitude = columns?.Latitude,
                Longitude = columns?.Longitude,
                Range = network.Range,
            }
            : null;

    /// <summary>How many nodes stand within a radius of one node and, if an area is given, in that area.</summary>
    public int CountAround(int centre, double radius, Area? area) =>
        double.IsInfinity(radius) && area is null
            ? Count
            : Positions.Count(at => at.DistanceTo(Positions[centre]) <= radius && area?.Contains(at) != false);

    public int? Find(string id) =>
        Array.BinarySearch(ids, id, StringComparer.Ordinal) is >= 0 and var address ? address : null;

    /// <summary>The address of an id that a scenario key names.</summary>
    public int Require(string id, Scenario scenario, string key)
    {
        if (Find(id) is { } address)
            return address;
        var remedy = Suggestion.For(id, ids.Take(10_000)) is { } near
            ? $"Did you mean {Wording.Quote(near)}?"
            : $"Use one of the layout's ids: {Wording.List(ListOrder.Select(address => ids[address]))}.";
        throw scenario.Error(key, $"The layout has no node {Wording.Quote(id)}.", RemedyForId?.Invoke(id) ?? remedy);
    }

    private static Layout Generate(int count, Func<int, Position> place) =>
        new(
            [.. Enumerable.Range(0, count).Select(i => string.Create(CultureInfo.InvariantCulture, $"n{i}"))],
            [.. Enumerable.Range(0, count).Select(place)]
        );

    private static Position InDisc(double radius, KeyedRandom random)
    {
        var distance = radius * Math.Sqrt(random.NextDouble());
        var (sin, cos) = double.SinCosPi(2 * random.NextDouble());
        return new Position(distance * cos, distance * sin, 0);
    }
}
