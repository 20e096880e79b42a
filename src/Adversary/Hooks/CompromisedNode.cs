using Earshot.Adversary.Listening;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Hooks;

/// <summary>
/// The hooks of a compromised node that follows the protocol, and records all that it sees in the coalition's
/// <see cref="Transcript"/>. The hooks of other behaviours derive from it.
/// </summary>
internal class CompromisedNode(SharedKnowledge shared, Secrets secrets) : NodeHooks
{
    private readonly Dictionary<TaskId, ObserverContext> observers = [];
    private readonly Dictionary<(TaskId, int Child), Rope<TreeEntry>> subtrees = [];

    protected SharedKnowledge Shared => shared;

    protected int Address => secrets.Address;

    protected WordCode Code => shared.Policy.Code;

    public override Message Receiving(TaskId task, int neighbour, Message message)
    {
        if (message is SubtreeReport subtree)
            subtrees[(task, neighbour)] = subtree.Entries;
        return message;
    }

    public override void JoinedTree(TaskId task, long epoch, IMaskKeys? keys, FrameFormat? format) =>
        observers[task] = new ObserverContext(Address, task, keys, format);

    public override void Encoded(TaskId task, Collect batch, int frame, ReadOnlySpan<int> word) =>
        shared.Transcript?.NoteOwn(observers[task], batch, frame, word);

    public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words) =>
        shared.Transcript?.NoteHeard(
            observers[task],
            batch,
            new Share(from, subtrees.GetValueOrDefault((task, child), Rope<TreeEntry>.Empty))
        );

    public sealed override void Summed(
        TaskId task,
        Collect batch,
        Rope<int> contributors,
        ulong maskBalance,
        Span<int> words
    )
    {
        Tamper(task, batch, words);
        shared.Transcript?.NoteSent(observers[task], batch, contributors, maskBalance, words);
    }

    /// <summary>Changes the subtree's sum on its way out.</summary>
    protected virtual void Tamper(TaskId task, Collect batch, Span<int> words) { }

    /// <summary>The addresses of a child and all nodes below it, according to the child's last report.</summary>
    protected int[] SubtreeOf(TaskId task, int child) =>
        Array.ConvertAll(subtrees.GetValueOrDefault((task, child), Rope<TreeEntry>.Empty).ToArray(), entry =>
            entry.Node
        );

    protected ObserverContext ObserverIn(TaskId task) => observers[task];
}
