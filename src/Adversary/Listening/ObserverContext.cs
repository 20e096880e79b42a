using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Adversary.Listening;

/// <summary>A compromised node's place on one tree, with its own keys.</summary>
internal sealed record ObserverContext(int Node, TaskId Task, IMaskKeys? Keys, FrameFormat? Format)
{
    /// <summary>
    /// Adds this node's half of the masks that it shares with some nodes, which cancels theirs. Returns the masks'
    /// balance.
    /// </summary>
    public ulong AddMasks(WordCode code, IReadOnlySet<int> nodes, Collect batch, Span<int> words)
    {
        if (Array.FindAll(Keys?.Partners ?? [], nodes.Contains) is not [_, ..] partners)
            return 0;
        using var masks = new Masks(code, Keys!.For(batch, partners));
        masks.AddTo(batch.First, words);
        return masks.Balance;
    }
}
