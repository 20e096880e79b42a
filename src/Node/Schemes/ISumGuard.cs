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

    /// <summary>
    /// The node's handler for the value that is sent down with each batch, or null if there is no such value. It is
    /// final once <see cref="StartSumming"/> has been called.
    /// </summary>
    IDownlink? Downlink => null;

    /// <summary>Takes a set-up call from the parent. False for a call that is not this scheme's.</summary>
    bool TrySetUp(TreeCall call, Action<Message> answer);

    /// <summary>
    /// Takes a call from a neighbour's guard, at any time. False for a call that is not this scheme's.
    /// </summary>
    bool TryAnswer(int neighbour, TreeCall call, Action<Message> answer);

    /// <summary>Ends the set-up. It is called before the first batch.</summary>
    void StartSumming();

    /// <summary>
    /// Decides what the node adds to a batch. The guard may record the frames as spent, so call it only when the node
    /// is about to answer for them.
    /// </summary>
    Contribution Spend(Collect batch);

    /// <summary>
    /// The masks for a batch to which the node adds something, or null if it has none. They are valid until the next
    /// call of this method.
    /// </summary>
    Masks? MasksFor(Collect batch);
}
