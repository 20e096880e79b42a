using System.Buffers;
using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MessagePack;

namespace Earshot.Node.Messages;

/// <summary>
/// Reads a packet from untrusted bytes. It reads scalars and binary values only, so no type is
/// ever named on the wire, nothing nests, and nothing allocates more than the bytes that arrived.
/// </summary>
internal ref struct PacketReader
{
    private MessagePackReader reader;

    private PacketReader(ReadOnlyMemory<byte> values) => reader = new MessagePackReader(values);

    public static bool TryRead(ReadOnlyMemory<byte> bytes, [NotNullWhen(true)] out Packet? packet)
    {
        packet = null;
        if (bytes.Length <= WireFormat.ChecksumBytes)
            return false;
        var values = bytes[..^WireFormat.ChecksumBytes];
        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span[values.Length..]) != WireFormat.Checksum(values.Span))
            return false;

        try
        {
            packet = new PacketReader(values).ReadPacket();
            return true;
        }
        catch (Exception error) when (WireFormat.MeansMalformed(error))
        {
            return false;
        }
    }

    private static void Require(bool wellFormed)
    {
        if (!wellFormed)
            throw new InvalidDataException();
    }

    private Packet ReadPacket()
    {
        var kind = (PacketKind)Natural();
        var packet = new Packet(new TaskId(Natural()), kind, reader.ReadInt64(), reader.ReadInt64(), ReadBody());
        Require(
            reader.End
                && kind switch
                {
                    PacketKind.Call => packet.Body is TreeCall,
                    PacketKind.Reply => packet.Body is not (null or TreeCall),
                    _ => kind <= PacketKind.Echo && packet.Body is null,
                }
        );
        return packet;
    }

    private Message? ReadBody() =>
        (BodyTag)Natural() switch
        {
            BodyTag.None => null,
            BodyTag.Explore => new Explore(reader.ReadInt64(), Natural(), ReadPosition(), ReadScope()),
            BodyTag.BarringExplore => new Explore(reader.ReadInt64(), Natural(), ReadPosition(), ReadBarringScope()),
            BodyTag.GroupExplore => new Explore(
                reader.ReadInt64(),
                Natural(),
                ReadPosition(),
                ReadBarringScope() with
                {
                    IsGroup = true,
                }
            ),
            BodyTag.RootQuery => new RootQuery(),
            BodyTag.Explored => new Explored(reader.ReadBoolean()),
            BodyTag.Enrol => new Enrol(reader.ReadInt64()),
            BodyTag.Admit => new Admit(reader.ReadInt64(), new Rank(Natural(), reader.ReadDouble(), Natural())),
            BodyTag.MaskSetup => new MaskSetup(reader.ReadInt64(), reader.ReadBoolean(), reader.ReadBoolean()),
            BodyTag.MemberQuery => new MemberQuery(reader.ReadInt64()),
            BodyTag.Withhold => new Withhold(reader.ReadInt64()),
            BodyTag.SubtreeReport => new SubtreeReport(
                new Rope<TreeEntry>(ReadList<TreeEntry>()),
                reader.ReadBoolean()
            ),
            BodyTag.Collect => new Collect(reader.ReadInt64(), Natural(), Natural()),
            BodyTag.CollectWithDownlink => new Collect(reader.ReadInt64(), Natural(), Natural())
            {
                Downlink = new Downlink(ReadList<byte>()),
            },
            BodyTag.CertificateQuery => new CertificateQuery(reader.ReadInt64()),
            BodyTag.CertificateReport => new CertificateReport(new Rope<Certificate>(ReadList<Certificate>())),
            BodyTag.Roster => new Roster(reader.ReadInt64(), Natural(), ReadList<Certificate>())
            {
                Invitations = ReadList<Invitation>(),
            },
            BodyTag.RowQuery => new RowQuery(reader.ReadInt64(), Natural(), Natural()),
            BodyTag.RowReport => new RowReport(new Rope<int>(ReadList<int>()), new Rope<byte>(ReadList<byte>())),
            BodyTag.PartialSum => new PartialSum(
                ReadList<byte>(),
                new Rope<int>(ReadList<int>()),
                reader.ReadUInt64(),
                reader.ReadBoolean()
            ),
            BodyTag.Close => new Close(reader.ReadInt64()),
            BodyTag.Ack => new Ack(reader.ReadBoolean()),
            _ => throw new InvalidDataException(),
        };

    private Scope ReadScope() =>
        new(
            new SchemeId(Natural(), Natural(), Natural(), Natural(), reader.ReadBoolean()),
            ReadPosition(),
            Natural(),
            reader.ReadDouble(),
            reader.TryReadNil() ? null : ReadList<int>(),
            TimeSpan.FromSeconds(Natural()),
            reader.End ? null : new Area(ReadPosition(), ReadPosition())
        );

    private Scope ReadBarringScope()
    {
        var barred = ReadList<int>();
        return ReadScope() with { Barred = barred.Length > 0 ? barred : null };
    }

    private Position ReadPosition() => new(Finite(), Finite(), Finite(), reader.ReadBoolean());

    private int Natural()
    {
        var value = reader.ReadInt32();
        Require(value >= 0);
        return value;
    }

    private double Finite()
    {
        var value = reader.ReadDouble();
        Require(double.IsFinite(value));
        return value;
    }

    private T[] ReadList<T>()
        where T : unmanaged
    {
        var bytes = reader.ReadBytes() ?? throw new InvalidDataException();
        Require(bytes.Length % Unsafe.SizeOf<T>() == 0);
        var items = new T[bytes.Length / Unsafe.SizeOf<T>()];
        bytes.CopyTo(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
