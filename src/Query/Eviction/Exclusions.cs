using Earshot.Codes;

namespace Earshot.Query.Eviction;

/// <summary>Some nodes to leave out, in the hope of a tree that works.</summary>
/// <param name="Evicted">The nodes that are evicted already, and stay out of this trial too.</param>
internal sealed record Exclusion(int[] Nodes, int[] Evicted);

/// <summary>Builds the lists of exclusions that a <see cref="CulpritSearch"/> tries in turn.</summary>
internal static class Exclusions
{
    private const int RandomTries = 16;

    /// <summary>
    /// The exclusions for a search with no accused node. First come blocks of nodes that together cover the tree, so
    /// that a single culprit is in one of them. Random sets follow, in case several culprits are in different blocks.
    /// </summary>
    /// <param name="spare">How many members can be left out before the roster is too small.</param>
    public static IEnumerable<Exclusion> ForAnyone(StandingTree tree, int spare, int[] evicted, int frame) =>
        Blocks(tree.Others, spare)
            .Concat(RandomSets(tree.Others, spare, frame))
            .Select(nodes => new Exclusion(nodes, evicted));

    /// <summary>
    /// The exclusions for a search that may clear an accused node. Its relays are tried first, because they can make it
    /// look silent. A relay that has got several nodes evicted may have left no member to spare. The evicted nodes are
    /// then let back in for the trials.
    /// </summary>
    public static IEnumerable<Exclusion> ToClear(int accused, StandingTree tree, int spare, int[] evicted)
    {
        (spare, evicted) = spare < 1 ? (spare + evicted.Length, []) : (spare, evicted);
        return tree.RelaysOf(accused)
            .Select(relay => new[] { relay })
            .Concat(Blocks(Array.FindAll(tree.Others, node => node != accused), spare))
            .Select(nodes => new Exclusion(nodes, evicted));
    }

    /// <summary>
    /// Splits the nodes into blocks. The farthest block comes first, because leaving it out cuts no other node off from
    /// the root.
    /// </summary>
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
