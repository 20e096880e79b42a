using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.TestKit;

/// <summary>
/// The hooks of an honest node that a test may compromise later. They pass every call on, and remember what an attacker
/// would find in the node's memory: its place in each tree, its roster and its mask keys.
/// </summary>
internal sealed class Takeover(NodeHooks honest) : NodeHooks
{
    private readonly Dictionary<(TaskId Task, int Neighbour, Type Kind), Message> lastHeard = [];
    private readonly Dictionary<TaskId, (long Epoch, IMaskKeys? Keys, FrameFormat? Format)> trees = [];

    /// <summary>Shows an attacker's hooks what they would have seen had they been there from the start.</summary>
    public NodeHooks HandTo(NodeHooks attacker)
    {
        foreach (var ((task, neighbour, _), message) in lastHeard)
            attacker.Receiving(task, neighbour, message);
        foreach (var (task, (epoch, keys, format)) in trees)
            attacker.JoinedTree(task, epoch, keys, format);
        return attacker;
    }

    public override Message Receiving(TaskId task, int neighbour, Message message)
    {
        if (message is SubtreeReport or Roster)
            lastHeard[(task, neighbour, message.GetType())] = message;
        return honest.Receiving(task, neighbour, message);
    }

    public override void JoinedTree(TaskId task, long epoch, IMaskKeys? keys, FrameFormat? format)
    {
        trees[task] = (epoch, keys, format);
        honest.JoinedTree(task, epoch, keys, format);
    }

    public override Message? Sending(TaskId task, int neighbour, Message message) =>
        honest.Sending(task, neighbour, message);

    public override void Reading(TaskId task, int frame, Span<double> readings) =>
        honest.Reading(task, frame, readings);

    public override void Encoded(TaskId task, Collect batch, int frame, ReadOnlySpan<int> word) =>
        honest.Encoded(task, batch, frame, word);

    public override int Errors(int lambda) => honest.Errors(lambda);

    public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words) =>
        honest.Adding(task, batch, child, from, words);

    public override void Masking(ReadOnlySpan<int> words) => honest.Masking(words);

    public override void Masked(TaskId task, Collect batch, Masks masks, ReadOnlySpan<int> words) =>
        honest.Masked(task, batch, masks, words);

    public override void Summed(
        TaskId task,
        Collect batch,
        Rope<int> contributors,
        ulong maskBalance,
        Span<int> words
    ) => honest.Summed(task, batch, contributors, maskBalance, words);
}
