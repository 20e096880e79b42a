using System.Buffers.Binary;

namespace Earshot.Cluster.Transport;

/// <summary>
/// Reads the fields of a Protocol Buffers message without copying them, for <see cref="PduFilter"/>. Akka's own classes
/// for these messages are internal. An absent field reads as zero or empty, and malformed bytes cause an exception.
/// </summary>
internal readonly struct ProtobufMessage(ReadOnlyMemory<byte> bytes)
{
    public bool Has(int field) => Find(field) is not null;

    public ulong Number(int field) => Find(field)?.Number ?? 0;

    public ReadOnlyMemory<byte> Bytes(int field) => Find(field)?.Bytes ?? default;

    public ProtobufMessage Message(int field) => new(Bytes(field));

    private static ulong TakeVarint(ref ReadOnlyMemory<byte> rest)
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Take(ref rest, 1).Span[0];
            value |= (next & 0x7FUL) << shift;
            if (next < 0x80)
                return value;
        }

        throw new InvalidDataException("A number is too long.");
    }

    private static ReadOnlyMemory<byte> Take(ref ReadOnlyMemory<byte> rest, ulong count)
    {
        if (count > (ulong)rest.Length)
            throw new InvalidDataException("A field is cut short.");
        var taken = rest[..(int)count];
        rest = rest[(int)count..];
        return taken;
    }

    private (ulong Number, ReadOnlyMemory<byte> Bytes)? Find(int field)
    {
        (ulong, ReadOnlyMemory<byte>)? found = null;
        for (var rest = bytes; !rest.IsEmpty;)
        {
            var tag = TakeVarint(ref rest);
            (ulong, ReadOnlyMemory<byte>) value = (tag >> 3, tag & 7) switch
            {
                ( > 0, 0) => (TakeVarint(ref rest), default),
                ( > 0, 1) => (BinaryPrimitives.ReadUInt64LittleEndian(Take(ref rest, sizeof(ulong)).Span), default),
                ( > 0, 2) => (0, Take(ref rest, TakeVarint(ref rest))),
                _ => throw new InvalidDataException("A field is of a type that Akka does not use."),
            };
            if (tag >> 3 == (ulong)field)
                found = value;
        }

        return found;
    }
}
