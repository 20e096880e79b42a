using System.Buffers;

namespace Earshot.Cluster.Wire;

/// <summary>
/// Turns one sender's fragments back into messages. Fragments arrive in order, but any may be missing, and then its
/// whole batch is dropped.
/// </summary>
internal sealed class Reassembler(Action onDropped)
{
    private ArrayBufferWriter<byte>? partial;
    private (long Batch, int Index, int Count) expected;

    /// <summary>Gives the messages that this fragment completes, if any.</summary>
    public List<ClusterMessage> Add(Fragment fragment)
    {
        var (batch, index, count, payload, _) = fragment;
        if (index == 0)
            partial = null;
        else if (partial is null || (batch, index, count) != expected)
            return Drop();
        if (count == 1)
            return Read(payload);

        partial ??= new ArrayBufferWriter<byte>();
        partial.Write(payload.Span);
        expected = (batch, index + 1, count);
        if (expected.Index < count)
            return [];
        (var whole, partial) = (partial.WrittenMemory, null);
        return Read(whole);
    }

    private List<ClusterMessage> Read(ReadOnlyMemory<byte> batch) =>
        WireCodec.TryReadAll<ClusterMessage>(batch, out var messages) ? messages : Drop();

    private List<ClusterMessage> Drop()
    {
        onDropped();
        return [];
    }
}
