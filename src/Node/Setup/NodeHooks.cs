using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Node.Setup;

/// <summary>
/// The points at which a node's work can be watched or changed. A node calls the hooks in its <see cref="NodeSetup"/>
/// for each message that it sends or receives, and <c>BatchSum</c> calls them at the steps of a sum.
/// <para>
/// This base class changes nothing, and is what an honest node normally has. A compromised node runs the same actor
/// with a subclass from the project Earshot.Adversary, so the protocol itself holds no code for attacks. The leak
/// checker uses another subclass to watch honest nodes. A hook that is given a writable span may change its contents.
/// </para>
/// </summary>
internal class NodeHooks
{
    public static NodeHooks Honest { get; } = new();

    /// <summary>
    /// Sees each call and reply before it goes to a neighbour, and returns the message to send in its place. If it
    /// returns null, nothing is sent.
    /// </summary>
    public virtual Message? Sending(TaskId task, int neighbour, Message message) => message;

    /// <summary>Sees each incoming call and reply, and returns the message that the node acts on.</summary>
    public virtual Message Receiving(TaskId task, int neighbour, Message message) => message;

    /// <summary>Learns that the node starts to sum on a new tree, with these keys for its masks.</summary>
    public virtual void JoinedTree(TaskId task, long epoch, IMaskKeys? keys, FrameFormat? format) { }

    /// <summary>Sees the node's own readings before they are quantised.</summary>
    public virtual void Reading(TaskId task, int frame, Span<double> readings) { }

    /// <summary>Sees the node's own codeword before it is corrupted.</summary>
    public virtual void Encoded(TaskId task, Collect batch, int frame, ReadOnlySpan<int> word) { }

    /// <summary>Says how many symbols of its own word the node corrupts.</summary>
    public virtual int Errors(int lambda) => lambda;

    /// <summary>Sees a child's words before they are added.</summary>
    public virtual void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words) { }

    /// <summary>Sees the subtree's sum just before the node adds its masks.</summary>
    public virtual void Masking(ReadOnlySpan<int> words) { }

    /// <summary>Sees the same words once these masks have been added.</summary>
    public virtual void Masked(TaskId task, Collect batch, Masks masks, ReadOnlySpan<int> words) { }

    /// <summary>Sees the subtree's sum before it goes to the parent.</summary>
    public virtual void Summed(
        TaskId task,
        Collect batch,
        Rope<int> contributors,
        ulong maskBalance,
        Span<int> words
    )
    { }
}
