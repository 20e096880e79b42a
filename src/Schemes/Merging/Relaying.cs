using Earshot.Codes;
using Earshot.Node.Buffers;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Merging;

/// <summary>Passes each node's words on as they are, so that a message grows with its sender's subtree.</summary>
internal sealed class Relaying : IMerging
{
    public bool KeepsNodesApart => true;

    public int Layers(int contributors) => contributors;

    /// <summary>Appends the child's layers to the node's own.</summary>
    /// <param name="own">
    /// The node's layers so far. They must be at the start of the scratch buffer <see cref="Slot.Sum"/>, which is
    /// extended.
    /// </param>
    public Span<int> Merge(PrimeField field, Span<int> own, ReadOnlySpan<int> child)
    {
        var all = Scratch<int>.Extend(Slot.Sum, checked(own.Length + child.Length));
        child.CopyTo(all[own.Length..]);
        return all;
    }
}
