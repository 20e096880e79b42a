using System.Runtime.InteropServices;
using Earshot.Node.Formats;
using MessagePack;
using MessagePack.Formatters;

namespace Earshot.Cluster.Wire;

/// <summary>
/// Encodes a frame's totals and counts compactly, because they are most of what a coordinator receives. Totals take two
/// bytes each if that loses nothing, and otherwise eight. If all counts are equal, only one is sent.
/// </summary>
internal sealed class FrameValuesFormatter : IMessagePackFormatter<FrameValues?>
{
    private const int Fields = 3;

    public void Serialize(ref MessagePackWriter writer, FrameValues? value, MessagePackSerializerOptions options)
    {
        if (value is not var (totals, counts))
        {
            writer.WriteNil();
            return;
        }

        var narrow = Array.TrueForAll(totals, total => total == (ushort)total && !double.IsNegative(total));
        var uniform = counts is [var first, ..] && !counts.ContainsAnyExcept(first);
        writer.WriteArrayHeader(Fields);
        writer.Write(narrow);
        writer.Write(
            narrow ? BytesOf<ushort>(Array.ConvertAll(totals, total => (ushort)total)) : BytesOf<double>(totals)
        );
        writer.Write(BytesOf<int>(uniform ? counts.AsSpan(0, 1) : counts));
    }

    public FrameValues? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options)
    {
        if (reader.TryReadNil())
            return null;
        if (reader.ReadArrayHeader() != Fields)
            throw new MessagePackSerializationException("Expected a frame's values.");
        var totals = reader.ReadBoolean() ? Widened(Read<ushort>(ref reader)) : Read<double>(ref reader).ToArray();
        var (sent, counts) = (Read<int>(ref reader).ToArray(), new int[totals.Length]);
        if (sent is not [var all])
            return new FrameValues(totals, sent);
        Array.Fill(counts, all);
        return new FrameValues(totals, counts);
    }

    private static ReadOnlySpan<byte> BytesOf<T>(ReadOnlySpan<T> values)
        where T : unmanaged => MemoryMarshal.AsBytes(values);

    private static ReadOnlySpan<T> Read<T>(scoped ref MessagePackReader reader)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(reader.ReadBytes().GetValueOrDefault().First.Span);

    private static double[] Widened(ReadOnlySpan<ushort> narrow)
    {
        var totals = new double[narrow.Length];
        for (var i = 0; i < totals.Length; i++)
            totals[i] = narrow[i];
        return totals;
    }
}
