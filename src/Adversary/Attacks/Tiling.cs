namespace Earshot.Adversary.Attacks;

/// <summary>
/// Finds the tiles for the <see cref="Tile"/> attack: groups that are each within the limit and connected to the query
/// node, and that together cover many nodes.
/// </summary>
internal sealed class Tiling(AttackSurface surface)
{
    private const int MostTiles = 4;

    // Growing a tile takes time in the square of the limit, so large ones get fewer tries.
    private readonly int triesPerTile = Math.Clamp(600 / surface.Limit, 1, 40);
    private readonly int[] nearestFirst = [.. surface.Widest.Select(entry => entry.Node)];

    /// <summary>
    /// Two sets of tiles. In the first, tiles share members where that helps. In the second they share only the query
    /// node, for a scheme that lets a reading go into one sum only.
    /// </summary>
    public IEnumerable<int[][]> Layouts() =>
        [Overlapping(), Disjoint([.. nearestFirst.Skip(1).Take(2 * surface.Limit)])];

    /// <summary>
    /// The lawful rosters that cover most nodes, and share only the query node. Few nodes may be within reach, and one
    /// tile can cut the other off from them, so several pairs of starting points are tried.
    /// </summary>
    public int[][] Lawful()
    {
        HashSet<int> inReach = [.. surface.TreeInReach().Skip(1).Select(entry => entry.Node)];
        var near = surface.NeighboursInReach(surface.Query);
        return near.SelectMany((first, i) => near.Skip(i + 1).Select(second => new List<int> { first, second }))
            .OrderBy(starts => surface.NeighboursOf(starts[0]).Intersect(surface.NeighboursOf(starts[1])).Count())
            .Take(triesPerTile)
            .Select(starts => Array.FindAll(Grown(starts, [.. inReach]), tile => surface.IsLawful(surface.Query, tile)))
            .DefaultIfEmpty([])
            .MaxBy(tiles => tiles.Sum(tile => tile.Length - 1))!;
    }

    /// <summary>
    /// Picks tiles greedily. Candidates are grown around the path to a node that is not covered yet, and the one that
    /// covers the most new nodes is taken.
    /// </summary>
    private int[][] Overlapping()
    {
        var (tiles, all) = (new List<int[]>(), nearestFirst.ToHashSet());
        var parents = surface.Widest.ToDictionary(entry => entry.Node, entry => entry.Parent);
        HashSet<int> uncovered = [.. nearestFirst.Skip(1)];
        while (tiles.Count < MostTiles)
        {
            var best = nearestFirst
                .Where(uncovered.Contains)
                .Take(triesPerTile)
                .SelectMany(target => new[] { WideCorridor.Widened(surface, PathTo(target)), [.. PathTo(target)] })
                .Where(tile => tile.Count <= surface.Limit)
                .SelectMany(tile => new[] { Filled(tile, uncovered), Filled(tile, all) })
                .Append([.. surface.Within.Select(entry => entry.Node)])
                .Where(IsGroup)
                .DefaultIfEmpty([])
                .MaxBy(tile => (Heard(tile).Count(uncovered.Contains), tile.Count(uncovered.Contains)))!;
            if (!uncovered.Overlaps(best))
                break;
            tiles.Add([.. best]);
            uncovered.ExceptWith(Heard(best) is var heard && uncovered.Overlaps(heard) ? heard : best);
        }

        return [.. tiles];

        int[] PathTo(int node) => node == surface.Query ? [node] : [.. PathTo(parents[node]), node];

        HashSet<int> Filled(HashSet<int> start, HashSet<int> wanted)
        {
            HashSet<int> tile = [.. start];
            while (tile.Count < surface.Limit && Next(tile, all, wanted) is { } node)
                tile.Add(node);
            return tile;
        }
    }

    /// <summary>
    /// Makes up to two tiles that share only the query node. They start at neighbours of the query node that have few
    /// neighbours in common.
    /// </summary>
    private int[][] Disjoint(HashSet<int> free)
    {
        var (starts, near) = (new List<int>(), surface.NeighboursOf(surface.Query).Where(free.Contains).ToList());
        while (starts.Count < 2 && near.Count > 0)
        {
            starts.Add(
                near.MinBy(node =>
                    starts.SelectMany(surface.NeighboursOf).Intersect(surface.NeighboursOf(node)).Count()
                )
            );
            near.Remove(starts[^1]);
        }

        return Grown(starts, free);
    }

    /// <summary>Grows a tile from each start, in turns, out of the free nodes.</summary>
    private int[][] Grown(List<int> starts, HashSet<int> free)
    {
        free.ExceptWith(starts);
        var tiles = starts.ConvertAll(start => new HashSet<int> { surface.Query, start });
        for (var size = 2; size < surface.Limit; size++)
        {
            foreach (var tile in tiles)
            {
                if (Next(tile, free, free) is { } node && free.Remove(node))
                    tile.Add(node);
            }
        }

        return [.. tiles.Where(IsGroup).Select(tile => tile.ToArray())];
    }

    /// <summary>Whether a tile is large enough. One with a single honest node would be the small_task attack.</summary>
    private bool IsGroup(HashSet<int> tile) => tile.Count >= Math.Min(AttackSurface.LeastGroup, surface.Limit);

    private HashSet<int> Heard(HashSet<int> tile) =>
        tile.Count == 0 ? [] : surface.Contributors(surface.Admitted(tile));

    /// <summary>
    /// The next node to add to a tile. It prefers a node within two hops of the query node, where the rule of whole
    /// neighbourhoods cannot release it, then a wanted node, and then the one with the most links into the tile.
    /// </summary>
    private int? Next(HashSet<int> tile, HashSet<int> allowed, HashSet<int> wanted)
    {
        var vouched = surface
            .NeighboursOf(surface.Query)
            .Where(tile.Contains)
            .Append(surface.Query)
            .SelectMany(surface.NeighboursOf)
            .ToHashSet();
        return tile.SelectMany(surface.NeighboursOf)
            .Where(node => allowed.Contains(node) && !tile.Contains(node))
            .CountBy(node => node)
            .OrderByDescending(links => (vouched.Contains(links.Key), wanted.Contains(links.Key), links.Value))
            .Select(links => (int?)links.Key)
            .FirstOrDefault();
    }
}
