using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Node.Schemes;

/// <summary>What a node adds to its children's words for one batch.</summary>
internal enum Contribution
{
    /// <summary>The node refuses the request, and does not pass it on to its children.</summary>
    Refused,

    /// <summary>The node only relays its children's words.</summary>
    Nothing,

    /// <summary>The node keeps its readings back, but adds its masks and errors.</summary>
    MasksAndErrors,
    Readings,
}

/// <summary>
/// Decides what one node gives away on one tree. <c>Membership</c> passes it the scheme's own calls while the tree is
/// set up, and <c>Summation</c> then asks it about each batch.
/// </summary>
internal interface ISumGuard : IDisposable
{
    /// <summary>Null if the node has no masks. It is final once <see cref="StartSumming"/> has been called.</summary>
    IMaskKeys? MaskKeys { get; }

    /// <summary>Null unless batches come with a value for this node. It is final from then on too.</summary>
    IDownlink? Downlink => null;

    /// <summary>Takes a set-up call from the parent. False for a call that is not this scheme's.</summary>
    bool TrySetUp(TreeCall call, Action<Message> answer);

    /// <summary>
    /// Takes a call from a neighbour's guard, at any time. False for a call that is not this scheme's.
    /// </summary>
    bool TryAnswer(int neighbour, TreeCall call, Action<Message> answer);

    /// <summary>Ends the set-up. It is called before the first batch.</summary>
    void StartSumming();

    /// <summary>What the node adds to these frames. From here on, that counts as given away.</summary>
    Contribution Spend(Collect batch);

    /// <summary>The masks of a batch that the node adds something to, valid until the next call.</summary>
    Masks? MasksFor(Collect batch);
}
