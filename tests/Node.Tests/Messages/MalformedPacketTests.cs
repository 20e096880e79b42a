using System.Buffers;
using System.Buffers.Binary;
using Earshot.Node.Messages;
using MessagePack;

namespace Earshot.Node.Tests;

/// <summary>Packets whose checksum is right and whose contents are not.</summary>
public sealed class MalformedPacketTests
{
    private static readonly Explore Offer = new(1, 2, default, new Scope(default, default, 3));

    [Fact]
    public void A_packet_must_have_the_body_of_its_kind()
    {
        var readable =
            from kind in Enumerable.Range(0, 7).Select(number => (PacketKind)number)
            from body in (Message[])[null, new Enrol(1), Ack.Yes]
            where Reads(new Packet(default, kind, Body: body))
            select $"{kind} {body?.GetType().Name}".Trim();
        Assert.Equal(["Call Enrol", "Wait", "Reply Ack", "Probe", "Echo"], readable);
    }

    [Fact]
    public void Negative_counts_and_places_that_are_not_finite_are_refused()
    {
        TreeCall[] calls =
        [
            new Collect(1, -1, 1),
            new Collect(1, 0, -1),
            new RowQuery(1, -1, 1),
            new Roster(1, -1, []),
            new Admit(1, new Rank(-1, 0, 0)),
            Offer with
            {
                Hops = -1,
            },
            Offer with
            {
                Sender = new(double.NaN, 0, 0),
            },
            Offer with
            {
                Scope = Offer.Scope with { Origin = new(0, 0, double.PositiveInfinity) },
            },
        ];

        Assert.True(Reads(new Packet(default, PacketKind.Call, Body: Offer)));
        Assert.All(calls, call => Assert.False(Reads(new Packet(default, PacketKind.Call, Body: call))));
        Assert.False(Reads(new Packet(new TaskId(-1), PacketKind.Probe)));
    }

    [Theory]
    [InlineData(8, true)]
    [InlineData(7, false)]
    [InlineData(null, false)]
    public void A_list_must_be_there_and_hold_whole_records(int? bytes, bool read)
    {
        var values = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(values);
        foreach (var number in (int[])[(int)PacketKind.Reply, 0, 1, 1, (int)BodyTag.RowReport])
            writer.Write(number);
        writer.Write(bytes is { } length ? new byte[length] : null);
        writer.Write(new byte[2]);
        writer.Flush();

        Assert.Equal(read, Reads(values.WrittenSpan));
    }

    [Fact]
    public void A_packet_that_is_cut_short_or_goes_on_after_its_end_is_refused()
    {
        var values = PacketWriter.ToBytes(new Packet(default, PacketKind.Call, Body: new Collect(1, 2, 3)))[..^4];

        Assert.True(Reads(values));
        Assert.False(Reads([.. values, 0]));
        Assert.All(Enumerable.Range(0, values.Length), length => Assert.False(Reads(values.AsSpan(0, length))));
        Assert.All([0, 1, 3], length => Assert.False(PacketReader.TryRead(new byte[length], out _)));
    }

    [Fact]
    public void An_unknown_body_is_refused() => Assert.False(Reads([(byte)PacketKind.Probe, 0, 0, 0, 99]));

    private static bool Reads(Packet packet) => PacketReader.TryRead(PacketWriter.ToBytes(packet), out _);

    private static bool Reads(ReadOnlySpan<byte> values)
    {
        byte[] bytes = [.. values, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), WireFormat.Checksum(values));
        return PacketReader.TryRead(bytes, out _);
    }
}
