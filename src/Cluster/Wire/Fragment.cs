using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>
/// A batch of encoded <see cref="ClusterMessage"/> records, or one piece of a batch that is too large for a single Akka
/// message. It is the only type of Earshot's that Akka serializes.
/// </summary>
/// <param name="Sent">The cluster's time when it was sent, or zero if the sender did not know that time yet.</param>
[MessagePackObject]
internal sealed record Fragment(
    [property: Key(0)] long Batch,
    [property: Key(1)] int Index,
    [property: Key(2)] int Count,
    [property: Key(3)] ReadOnlyMemory<byte> Payload,
    [property: Key(4)] TimeSpan Sent = default
) : IWireRecord
{
    /// <summary>Leaves room for Akka's own envelope within its limit of 128,000 bytes for one message.</summary>
    public const int MaxPayloadBytes = 120_000;

    /// <summary>
    /// Limits a batch to 240 MB, which is twice the member list of the largest network that a scenario may have.
    /// </summary>
    public const int MaxCount = 2000;

    public static IEnumerable<Fragment> Split(byte[] batch, long number, TimeSpan sent = default)
    {
        var count = (batch.Length + MaxPayloadBytes - 1) / MaxPayloadBytes;
        for (var index = 0; index < count; index++)
        {
            var start = index * MaxPayloadBytes;
            yield return new Fragment(
                number,
                index,
                count,
                batch.AsMemory(start, Math.Min(MaxPayloadBytes, batch.Length - start)),
                sent
            );
        }
    }

    /// <summary>Null unless the bytes are exactly one valid fragment.</summary>
    public static Fragment? TryRead(byte[] bytes) =>
        WireCodec.TryReadAll<Fragment>(bytes, out var fragments) && fragments is [var only] ? only : null;

    public byte[] ToBytes() => WireCodec.ToBytes(this);

    public bool IsValid() =>
        Index >= 0
        && Index < Count
        && Count <= MaxCount
        && Payload.Length <= MaxPayloadBytes
        && Sent.Ticks is >= 0 and < long.MaxValue / 2;
}
