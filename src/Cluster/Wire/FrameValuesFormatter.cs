using System.Runtime.InteropServices;
using Earshot.Node.Formats;
using MessagePack;
using MessagePack.Formatters;

namespace Earshot.Cluster.Wire;

/// <summary>
/// Encodes a frame's totals and counts compactly, because they are most of what a coordinator receives. Totals take two
/// bytes each if that loses nothing, and otherwise eight. If all counts are equal, only one is sent. The
/// tallies of statistics are a fourth field, which is left out if there are none.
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
        writer.WriteArrayHeader(value.Tallies is [] ? Fields : Fields + 1);
        writer.Write(narrow);
        writer.Write(
            narrow ? BytesOf<ushort>(Array.ConvertAll(totals, total => (ushort)total)) : BytesOf<double>(totals)
        );
        writer.Write(BytesOf<int>(uniform ? counts.AsSpan(0, 1) : counts));
        if (value.Tallies is not [])
            WriteTallies(ref writer, value.Tallies);
    }

    public FrameValues? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options)
    {
        if (reader.TryReadNil())
            return null;
        var fields = reader.ReadArrayHeader();
        if (fields is not (Fields or Fields + 1))
            throw new MessagePackSerializationException("Expected a frame's values.");
        var totals = reader.ReadBoolean() ? Widened(Read<ushort>(ref reader)) : Read<double>(ref reader).ToArray();
        var (sent, counts) = (Read<int>(ref reader).ToArray(), new int[totals.Length]);
        var tallies = fields == Fields ? [] : ReadTallies(ref reader);
        if (sent is not [var all])
            return new FrameValues(totals, sent) { Tallies = tallies };
        Array.Fill(counts, all);
        return new FrameValues(totals, counts) { Tallies = tallies };
    }

    /// <summary>
    /// Each tally is its upper and its lower 64 bits. Most are small, and then take two bytes in all.
    /// </summary>
    private static void WriteTallies(ref MessagePackWriter writer, Int128[] tallies)
    {
        writer.WriteArrayHeader(2 * tallies.Length);
        foreach (var tally in tallies)
        {
            writer.Write((ulong)(tally >>> 64));
            writer.Write((ulong)tally);
        }
    }

    private static Int128[] ReadTallies(ref MessagePackReader reader)
    {
        var halves = reader.ReadArrayHeader();
        if (halves % 2 != 0)
            throw new MessagePackSerializationException("Expected two numbers for each tally.");
        var tallies = new Int128[halves / 2];
        for (var i = 0; i < tallies.Length; i++)
            tallies[i] = new Int128(reader.ReadUInt64(), reader.ReadUInt64());
        return tallies;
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
