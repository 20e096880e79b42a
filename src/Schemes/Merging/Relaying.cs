using Earshot.Codes;
using Earshot.Node.Buffers;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Merging;

/// <summary>Passes each node's words on as they are, so that a message grows with its sender's subtree.</summary>
internal sealed class Relaying : IMerging
{
    public bool KeepsNodesApart => true;

    public int Layers(int contributors) => contributors;

    /// <param name="own">It must be the start of the scratch buffer for sums.</param>
    public Span<int> Merge(PrimeField field, Span<int> own, ReadOnlySpan<int> child)
    {
        var all = Scratch<int>.Extend(Slot.Sum, checked(own.Length + child.Length));
        child.CopyTo(all[own.Length..]);
        return all;
    }
}
