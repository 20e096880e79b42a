using Earshot.Codes;

namespace Earshot.Query.Eviction;

/// <summary>Some nodes to leave out, in the hope of a tree that works.</summary>
/// <param name="Evicted">Those that are out already and stay so.</param>
internal sealed record Exclusion(int[] Nodes, int[] Evicted);

/// <summary>The openings that a search tries in turn.</summary>
internal static class Exclusions
{
    private const int RandomTries = 16;

    /// <summary>Of blocks that cover the tree, one holds a lone culprit. Several culprits take random sets.</summary>
    /// <param name="spare">How many members a roster can lose.</param>
    public static IEnumerable<Exclusion> ForAnyone(StandingTree tree, int spare, int[] evicted, int frame) =>
        Blocks(tree.Others, spare)
            .Concat(RandomSets(tree.Others, spare, frame))
            .Select(nodes => new Exclusion(nodes, evicted));

    /// <summary>
    /// The accused's relays come first, since they can make it look silent. A relay that has framed several nodes may
    /// leave too few for a roster without it, and then the evicted are let back in for the trials.
    /// </summary>
    public static IEnumerable<Exclusion> ToClear(int accused, StandingTree tree, int spare, int[] evicted)
    {
        (spare, evicted) = spare < 1 ? (spare + evicted.Length, []) : (spare, evicted);
        return tree.RelaysOf(accused)
            .Select(relay => new[] { relay })
            .Concat(Blocks(Array.FindAll(tree.Others, node => node != accused), spare))
            .Select(nodes => new Exclusion(nodes, evicted));
    }

    /// <summary>The furthest first, as they are nobody's only way to the root.</summary>
    private static IEnumerable<int[]> Blocks(int[] nodes, int spare) =>
        Math.Min(spare, (nodes.Length + 1) / 2) is > 0 and var size ? Enumerable.Reverse(nodes).Chunk(size) : [];

    private static IEnumerable<int[]> RandomSets(int[] nodes, int spare, int frame) =>
        Enumerable
            .Range(0, spare > 1 ? RandomTries : 0)
            .Select(attempt =>
                nodes
                    .OrderBy(node => new KeyedRandom(frame, Purpose.Trial, attempt, node).NextBits())
                    .Take(spare)
                    .ToArray()
            );
}
