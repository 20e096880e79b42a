using System.Buffers.Binary;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using MessagePack;

namespace Earshot.Node.Tests;

public sealed class WireTests
{
    private static readonly Scope Scope = new(
        new SchemeId(1021, 255, 224, 1, true),
        Position.FromDegrees(48, -3),
        4,
        12.5,
        [1, 5, 70_000],
        TimeSpan.FromHours(1)
    );

    private static readonly Message[] Bodies =
    [
        new Explore(1L << 33, 2, new Position(1, -2, 0.5), Scope),
        new Explore(1, 2, default, Scope with { Roster = null, Radius = double.PositiveInfinity }),
        new Explore(1, 2, default, Scope with { Area = new(new(-1, 0, 0), new(4.5, 7, 3)) }),
        new Explore(1L << 60, 2, default, Scope with { IsGroup = true }),
        new Explore(1, 2, default, Scope with { IsGroup = true, Barred = [4] }),
        new RootQuery(),
        Explored.Yes,
        new Enrol(3),
        new Admit(3, new Rank(2, 7.25, 9)),
        new MaskSetup(3, true, false),
        new MemberQuery(3),
        new Withhold(3),
        new SubtreeReport(
            new Rope<TreeEntry>([new TreeEntry(new Rank(1, 2, 3), 4)], new Rope<TreeEntry>(new TreeEntry[20])),
            true
        ),
        new Collect(3, 100_000, 16),
        new Collect(3, 7, 2) { Downlink = new Downlink([1, 2, 255]) },
        new Explore(
            1,
            2,
            default,
            new Scope(default, default, 3, Area: new(default, new(1, 2, 3))) { Barred = [4, 9] }
        ),
        new CertificateQuery(3),
        new CertificateReport(new Rope<Certificate>([new Secrets(1, 4).Identity.Certificate])),
        new Roster(
            3,
            4,
            [new Secrets(1, 4).Identity.Certificate, new Secrets(1, 5, new(1, 2, 3)).Identity.Certificate]
        ),
        new RowQuery(3, 7, 2),
        new RowReport(new Rope<int>([4, 5]), new Rope<byte>([3, 0])),
        new PartialSum(new byte[70_000], new Rope<int>([1], new Rope<int>([2, 3])), ulong.MaxValue, true),
        new PartialSum([1, 2, 3], Rope<int>.Empty, 0, false),
        new Close(3),
        Ack.No,
    ];

    private static readonly Packet[] Packets =
    [
        .. Bodies.Select(body => new Packet(
            new TaskId(300),
            body is TreeCall ? PacketKind.Call : PacketKind.Reply,
            1L << 41,
            7,
            body
        )),
        new(new TaskId(0), PacketKind.Wait, 9),
        new(new TaskId(0), PacketKind.Probe),
        new(new TaskId(0), PacketKind.Echo),
    ];

    [Fact]
    public void The_samples_cover_every_message() =>
        Assert.Equal(
            typeof(Message)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(Message)) && !type.IsAbstract)
                .ToHashSet(),
            Bodies.Select(body => body.GetType()).ToHashSet()
        );

    [Fact]
    public void Every_packet_reads_back_and_is_as_long_as_it_is_counted() => Assert.All(Packets, packet =>
        {
            var bytes = PacketWriter.ToBytes(packet);
            Assert.Equal(bytes.Length, PacketWriter.SizeOf(packet));
            Assert.True(PacketReader.TryRead(bytes, out var read));
            Assert.Equivalent(packet, read, strict: true);
            Assert.Equal(bytes, PacketWriter.ToBytes(read));
        });

    [Theory]
    [InlineData(255)]
    [InlineData(256)]
    [InlineData(65_535)]
    [InlineData(65_536)]
    public void A_list_is_counted_right_where_its_header_grows(int bytes)
    {
        var packet = new Packet(default, PacketKind.Reply, Body: new RowReport(Rope<int>.Empty, new(new byte[bytes])));
        Assert.Equal(PacketWriter.ToBytes(packet).Length, PacketWriter.SizeOf(packet));
    }

    [Fact]
    public void Messages_keep_the_names_that_scripts_read_in_traces() =>
        Assert.Equal(
            "explore root_query explored enrol admit muster greet withhold census collect certificate_query "
                + "certificates roster row_query rows partial_sum close verdict",
            string.Join(' ', Bodies.Select(MessageNames.Of).Distinct())
        );

    [Fact]
    public void Every_packet_is_plain_MessagePack() => Assert.All(Packets, packet =>
        {
            var reader = new MessagePackReader(PacketWriter.ToBytes(packet).AsMemory(..^WireFormat.ChecksumBytes));
            while (!reader.End)
            {
                Assert.DoesNotContain(
                    reader.NextMessagePackType,
                    new[] { MessagePackType.Extension, MessagePackType.String, MessagePackType.Unknown }
                );
                reader.Skip();
            }
        });

    [Fact]
    public void The_checksum_is_CRC_32C() => Assert.Equal(0xE3069283, WireFormat.Checksum("123456789"u8));

    [Fact]
    public void Any_flipped_bit_is_caught() =>
        Assert.All(Packets.Select(PacketWriter.ToBytes).Where(bytes => bytes.Length < 1000), bytes =>
        {
            for (var bit = 0; bit < 8 * bytes.Length; bit++)
            {
                var damaged = bytes.ToArray();
                damaged[bit / 8] ^= (byte)(1 << (bit % 8));
                Assert.False(PacketReader.TryRead(damaged, out _));
            }
        });

    [Theory]
    [InlineData(0x7F)]
    [InlineData(0x80)]
    [InlineData(0xFF)]
    public void A_list_that_claims_gigabytes_is_refused(byte highByte)
    {
        byte[] bytes =
        [
            (byte)PacketKind.Reply,
            0,
            1,
            1,
            (byte)BodyTag.PartialSum,
            MessagePackCode.Bin32,
            highByte,
            0xFF,
            0xFF,
            0xFF,
            0,
            0,
            0,
            0,
        ];
        Assert.False(PacketReader.TryRead(WithChecksum(bytes), out _));
    }

    [Fact]
    public void Mutated_packets_are_refused_or_read_as_valid_ones() =>
        new Mutations([.. Packets.Select(PacketWriter.ToBytes).Where(bytes => bytes.Length < 1000)])
        {
            Count = 10_000,
            BytesPerByte = 16,
            FixedBytes = 1 << 16,
            Repair = (bytes, _) => bytes.Length < WireFormat.ChecksumBytes ? bytes : WithChecksum(bytes),
        }.Check(bytes =>
        {
            if (!PacketReader.TryRead(bytes, out var packet))
                return false;
            Assert.True(PacketReader.TryRead(PacketWriter.ToBytes(packet), out _));
            return true;
        });

    private static byte[] WithChecksum(byte[] bytes)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), WireFormat.Checksum(bytes.AsSpan(..^4)));
        return bytes;
    }
}
