namespace Earshot.Adversary.Attacks;

/// <summary>
/// A <see cref="Corridor"/> that satisfies the rule of whole neighbourhoods: the chain is padded with every neighbour
/// that its members check for.
/// </summary>
internal sealed class WideCorridor() : Attack("wide_corridor")
{
    private const int MostTargetsTried = 500;

    public override string Method => "The query node pads a chain with just the neighbours that its members check for.";

    public override Breach Aim => Breach.TooFar;

    public override Obstacle WhyControlFails(AttackSurface surface) =>
        surface.Shortcoming(Aim) with
        {
            Cause = "No padded chain within the limit ends more than one link beyond an honest task.",
        };

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        [
            new(
                Math.Min(surface.Limit + 1, surface.Past.Length),
                [new(surface.Query, Corridor.Instance, Members: [.. WidestCorridor(surface)])]
            ),
        ];

    /// <summary>Members of a roster check its size and reach, so the chain needs no other padding.</summary>
    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) =>
        Corridor.Instance.LawfulPlans(surface);

    /// <summary>
    /// The corridor to the farthest node that stays within the limit once it is padded with the whole neighbourhoods
    /// that masks between neighbours require.
    /// </summary>
    private static HashSet<int> WidestCorridor(AttackSurface surface)
    {
        var map = surface.TreeAmong(_ => true).ToDictionary(entry => entry.Node);
        var targets = map
            .Values.Where(entry => entry.Rank.Hops <= surface.Limit)
            .OrderBy(entry => entry.Rank)
            .Take(MostTargetsTried)
            .OrderByDescending(entry => entry.Rank.Distance);
        return targets
            .SelectMany(target => Paths(target.Node, 2))
            .Select(path => Widened(surface, path))
            .First(members => members.Count <= surface.Limit + 1);

        // The choice of relays decides which neighbourhoods must be whole, so every choice is tried for the two hops
        // nearest the target.
        IEnumerable<int[]> Paths(int node, int free) =>
            node == surface.Query
                ?
                [
                    [node],
                ]
                : (
                    free > 0
                        ? surface.NeighboursOf(node).Where(other => map[other].Rank.Hops < map[node].Rank.Hops)
                        : [map[node].Parent]
                )
                    .SelectMany(parent => Paths(parent, free - 1))
                    .Select(path => (int[])[.. path, node]);
    }

    /// <summary>
    /// Pads a path with the neighbourhoods that must be whole for its nodes to stay members. It stops early once the
    /// result is past the limit.
    /// </summary>
    public static HashSet<int> Widened(AttackSurface surface, int[] path)
    {
        var members = path.ToHashSet();
        for (var before = 0; members.Count > before && members.Count <= surface.Limit + 1;)
        {
            before = members.Count;
            var tree = surface.TreeAmong(members.Contains).ToDictionary(entry => entry.Node);

            // The query node lies about its own neighbourhood, so the first two hops are free.
            members.UnionWith(
                tree.Values.Where(entry => entry.Rank.Hops > 2)
                    .SelectMany(entry => surface.NeighboursOf(tree[entry.Parent].Parent))
            );
        }

        return members;
    }
}
