using Earshot.Codes;

namespace Earshot.Node.Schemes;

/// <summary>
/// The part of a <see cref="Scheme"/> that joins a node's words with those of its children. A partial sum holds one or
/// more layers, and a layer has one word for each frame of the batch. The query actor adds the layers up.
/// </summary>
internal interface IMerging
{
    /// <summary>
    /// Whether each contributor's words travel in a layer of their own, in the order of the contributors.
    /// </summary>
    bool KeepsNodesApart { get; }

    /// <summary>How many layers a partial sum with this number of contributors has.</summary>
    int Layers(int contributors);

    /// <summary>Joins a child's layers to those that the node has, and gives the result.</summary>
    Span<int> Merge(PrimeField field, Span<int> own, ReadOnlySpan<int> child);
}
