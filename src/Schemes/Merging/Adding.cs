using Earshot.Codes;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Merging;

/// <summary>
/// Adds the children's words to the node's own, so that a partial sum has the same size at every node.
/// </summary>
internal sealed class Adding : IMerging
{
    public bool KeepsNodesApart => false;

    public int Layers(int contributors) => 1;

    public Span<int> Merge(PrimeField field, Span<int> own, ReadOnlySpan<int> child)
    {
        field.AddTo(own, child);
        return own;
    }
}
