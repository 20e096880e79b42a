using Earshot.Radio.Channels;

namespace Earshot.Emulation.Groups;

/// <summary>
/// The links among some nodes, at a cost that does not depend on the size of the rest of the network. A piece is a set
/// of these nodes that reach each other with no help from outside. Nodes are known here by their index in the
/// selection.
/// </summary>
internal sealed class Subgraph(Topology topology)
{
    private const int FirstLinks = 3;

    // Each address's index in the selection plus one, so that 0 stands for a node outside it.
    private readonly int[] slots = new int[topology.NodeCount];
    private int[] nodes = [];

    /// <summary>Turns to other nodes. The array must not change while it is selected.</summary>
    public Subgraph Select(int[] addresses)
    {
        foreach (var node in nodes)
            slots[node] = 0;
        nodes = addresses;
        for (var i = 0; i < nodes.Length; i++)
            slots[nodes[i]] = i + 1;
        return this;
    }

    /// <summary>The same links as a topology of their own, which is quicker to walk many times.</summary>
    public Topology Extract()
    {
        var (starts, targets) = (new int[nodes.Length + 1], new List<int>());
        for (var i = 0; i < nodes.Length; i++)
        {
            foreach (var node in Around(i))
            {
                if (slots[node] > 0)
                    targets.Add(slots[node] - 1);
            }
            starts[i + 1] = targets.Count;
        }
        return new(starts, [.. targets], null);
    }

    public DisjointSets Pieces()
    {
        // In a dense network a few links of each node join nearly everything. Only the nodes that are then outside the
        // largest piece need all their links followed.
        var (pieces, largest) = (new DisjointSets(nodes.Length), 0);
        for (var i = 0; i < nodes.Length; i++)
            Follow(i, FirstLinks, pieces);
        for (var i = 0; i < nodes.Length; i++)
            largest = pieces.SizeOf(i) > pieces.SizeOf(largest) ? i : largest;
        for (var i = 0; i < nodes.Length; i++)
        {
            if (pieces.RootOf(i) != pieces.RootOf(largest))
                Follow(i, int.MaxValue, pieces);
        }
        return pieces;
    }

    /// <summary>How many pieces are awkward: of a size that cannot be divided into groups.</summary>
    public int AwkwardPieces(GroupSizes sizes)
    {
        var (pieces, awkward) = (Pieces(), 0);
        for (var i = 0; i < nodes.Length; i++)
            awkward += pieces.RootOf(i) == i && !sizes.Divides(pieces.SizeOf(i)) ? 1 : 0;
        return awkward;
    }

    /// <summary>For each number from 0, how many awkward pieces so many of the first nodes would make.</summary>
    public int[] AwkwardPiecesOfPrefixes(GroupSizes sizes)
    {
        var (pieces, counts, awkward) = (new DisjointSets(nodes.Length), new int[nodes.Length + 1], 0);
        for (var i = 0; i < nodes.Length; i++)
        {
            var root = i;
            foreach (var node in Around(i))
            {
                if (slots[node] - 1 is >= 0 and var other && other < i && pieces.RootOf(other) != root)
                {
                    awkward -= sizes.Divides(pieces.SizeOf(other)) ? 0 : 1;
                    pieces.Join(other, root);
                    root = pieces.RootOf(root);
                }
            }
            counts[i + 1] = awkward += sizes.Divides(pieces.SizeOf(root)) ? 0 : 1;
        }
        return counts;
    }

    /// <summary>Each node's hops from the nearest of some nodes, or -1 if none of them is in its piece.</summary>
    public int[] HopsFrom(ReadOnlySpan<int> sources)
    {
        var (hops, queue, reached) = (new int[nodes.Length], new int[nodes.Length], 0);
        Array.Fill(hops, -1);
        foreach (var source in sources)
            (hops[source], queue[reached++]) = (0, source);
        for (var next = 0; next < reached && reached < nodes.Length; next++)
        {
            foreach (var node in Around(queue[next]))
            {
                if (slots[node] - 1 is >= 0 and var other && hops[other] < 0)
                    (hops[other], queue[reached++]) = (hops[queue[next]] + 1, other);
            }
        }
        return hops;
    }

    private ReadOnlySpan<int> Around(int index) => topology.Neighbours(nodes[index]).Span;

    private void Follow(int index, int links, DisjointSets pieces)
    {
        foreach (var node in Around(index))
        {
            if (slots[node] == 0)
                continue;
            pieces.Join(index, slots[node] - 1);
            if (--links == 0)
                return;
        }
    }
}
