using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Words;

namespace Earshot.Adversary.Listening;

/// <summary>A compromised node's place on one tree, with its own keys.</summary>
internal sealed record Post(Secrets Secrets, TaskId Task, long Epoch, int[] Partners, FrameFormat? Format)
{
    public int Node => Secrets.Address;

    /// <summary>Adds this node's half of the masks that it shares with some nodes, which cancels theirs. Returns the masks' balance.</summary>
    public ulong AddMasks(ReedSolomonCode code, IReadOnlySet<int> nodes, int firstFrame, Span<int> words)
    {
        if (Array.FindAll(Partners, nodes.Contains) is not [_, ..] partners)
            return 0;
        using var masks = new Masks(code, Secrets, Task, Epoch, partners);
        masks.AddTo(firstFrame, words);
        return masks.Balance;
    }
}
