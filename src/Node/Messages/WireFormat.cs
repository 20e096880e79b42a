using System.Buffers.Binary;
using System.Numerics;
using MessagePack;

namespace Earshot.Node.Messages;

/// <summary>
/// A packet is a sequence of MessagePack values followed by their CRC-32C. Lists of addresses
/// and tree entries are binary values of little-endian records.
/// </summary>
internal static class WireFormat
{
    public const int ChecksumBytes = sizeof(uint);

    /// <summary>
    /// Whether an exception from reading untrusted MessagePack means that the bytes are malformed. A stated length of 2
    /// GB or more causes an <see cref="ArgumentOutOfRangeException"/>.
    /// </summary>
    public static bool MeansMalformed(Exception error) =>
        error
            is MessagePackSerializationException
                or EndOfStreamException
                or OverflowException
                or InvalidDataException
                or ArgumentOutOfRangeException;

    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (var last in bytes)
            crc = BitOperations.Crc32C(crc, last);
        return ~crc;
    }
}

internal enum BodyTag
{
    None,
    Explore,
    Explored,
    Enrol,
    Admit,
    MaskSetup,
    MemberQuery,
    SubtreeReport,
    Collect,
    PartialSum,
    Close,
    Ack,
    Withhold,
    BarringExplore,
    CollectWithDownlink,
    CertificateQuery,
    CertificateReport,
    Roster,
    RowQuery,
    RowReport,
    GroupExplore,
    RootQuery,
}
