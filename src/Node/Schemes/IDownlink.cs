using Earshot.Node.Messages;

namespace Earshot.Node.Schemes;

/// <summary>
/// One node's handling of a <see cref="Downlink"/>: a value that goes down the tree with each batch, and that changes
/// what the node's sensor contributes. The protocol carries the value as bytes, and only this type knows their meaning.
/// </summary>
internal interface IDownlink
{
    /// <summary>
    /// Called at the root. Computes the value, which may take calls to other nodes, and then passes on the batch with
    /// the value attached.
    /// </summary>
    void Attach(Collect batch, Action<Collect> onAttached);

    /// <summary>Changes the node's readings of one frame as the batch's value says.</summary>
    void Apply(Collect batch, int frame, Span<double> readings);
}
