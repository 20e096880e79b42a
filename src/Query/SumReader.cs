using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Query;

/// <summary>The last step of Algorithm 1: decode the sum of all members' words, and dequantise it.</summary>
internal sealed class SumReader(NetworkPolicy policy, CancellationToken cancellation = default)
{
    private readonly IWordDecoder decoder = policy.Code.NewDecoder();
    private int[] lastContributors = [];

    /// <summary>
    /// Decodes a batch from the root's reply. Returns null if the reply is not a well-formed sum, is still masked, or
    /// names a contributor twice or from outside the roster. It also returns null if the run is cancelled.
    /// </summary>
    public (int[] Contributors, FrameSum[] Frames)? TryRead(
        Message? reply,
        int frames,
        FrameFormat format,
        int[] roster
    )
    {
        var code = policy.Code;
        if (
            reply is not PartialSum { MaskBalance: 0 } sum
            || !policy.TryUnpack(sum, frames, out var layers)
            || Vet(sum.Contributors.ToArray(), roster) is not { } contributors
        )
        {
            return null;
        }

        var words = AddUp(layers, frames * code.N);
        var sums = new FrameSum[frames];
        for (var i = 0; i < frames; i++)
        {
            if (cancellation.IsCancellationRequested)
                return null;
            sums[i] = Read(words.Slice(i * code.N, code.N), format, contributors.Length);
        }

        return (contributors, sums);
    }

    /// <summary>
    /// Adds up the layers of a partial sum. There are several only if the scheme relays each node's words without
    /// adding them.
    /// </summary>
    private Span<int> AddUp(Span<int> layers, int length)
    {
        var sum = layers.IsEmpty ? new int[length] : layers[..length];
        for (var at = length; at < layers.Length; at += length)
            policy.Code.Field.AddTo(sum, layers.Slice(at, length));
        return sum;
    }

    private FrameSum Read(Span<int> word, FrameFormat format, int contributors)
    {
        var received = word.ToArray();
        var decoded = decoder.TryDecode(word, out var corrected);
        return new FrameSum(decoded, corrected, received, format.Read(policy.Code.ToMessage(word), contributors));
    }

    private int[]? Vet(int[] contributors, int[] roster)
    {
        Array.Sort(contributors);

        // The results keep a list of contributors for every frame, so an unchanged list is reused to save memory.
        if (contributors.AsSpan().SequenceEqual(lastContributors))
            return lastContributors;
        for (var i = 0; i < contributors.Length; i++)
        {
            if ((i > 0 && contributors[i] == contributors[i - 1]) || Array.BinarySearch(roster, contributors[i]) < 0)
                return null;
        }

        return lastContributors = contributors;
    }
}
