using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MessagePack;

namespace Earshot.Node.Messages;

/// <summary>Turns a packet into its bytes, or counts them without copying its lists.</summary>
internal ref struct PacketWriter
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? scratch;

    private readonly bool countOnly;
    private MessagePackWriter writer;
    private int skipped;

    private PacketWriter(bool countOnly)
    {
        scratch ??= new ArrayBufferWriter<byte>();
        scratch.ResetWrittenCount();
        writer = new MessagePackWriter(scratch);
        this.countOnly = countOnly;
    }

    public static byte[] ToBytes(Packet packet)
    {
        var values = new PacketWriter(countOnly: false).Write(packet);
        var bytes = new byte[values.Length + WireFormat.ChecksumBytes];
        values.CopyTo(bytes);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(values.Length), WireFormat.Checksum(values));
        return bytes;
    }

    public static int SizeOf(Packet packet)
    {
        var counter = new PacketWriter(countOnly: true);
        return counter.Write(packet).Length + counter.skipped + WireFormat.ChecksumBytes;
    }

    private ReadOnlySpan<byte> Write(Packet packet)
    {
        writer.Write((int)packet.Kind);
        writer.Write(packet.Task.Index);
        writer.Write(packet.CallId);
        writer.Write(packet.Settled);
        WriteBody(packet.Body);
        writer.Flush();
        return scratch!.WrittenSpan;
    }

    private void WriteBody(Message? body)
    {
        switch (body)
        {
            case null:
                writer.Write((int)BodyTag.None);
                break;
            case Collect collect:
                Begin(collect.Downlink is null ? BodyTag.Collect : BodyTag.CollectWithDownlink, collect);
                writer.Write(collect.First);
                writer.Write(collect.Count);
                if (collect.Downlink is { } downlink)
                    WriteList<byte>(downlink.Bytes);
                break;
            case PartialSum sum:
                writer.Write((int)BodyTag.PartialSum);
                WriteList<byte>(sum.Symbols);
                WriteList(sum.Contributors);
                writer.Write(sum.MaskBalance);
                writer.Write(sum.Changed);
                break;
            case Explore explore:
                var tag = explore.Scope switch
                {
                    { IsGroup: true } => BodyTag.GroupExplore,
                    { Barred: not null } => BodyTag.BarringExplore,
                    _ => BodyTag.Explore,
                };
                Begin(tag, explore);
                writer.Write(explore.Hops);
                Write(explore.Sender);
                if (tag != BodyTag.Explore)
                    WriteList<int>(explore.Scope.Barred ?? []);
                Write(explore.Scope);
                break;
            case RootQuery:
                writer.Write((int)BodyTag.RootQuery);
                break;
            case Explored explored:
                writer.Write((int)BodyTag.Explored);
                writer.Write(explored.Chosen);
                break;
            case Enrol enrol:
                Begin(BodyTag.Enrol, enrol);
                break;
            case Admit admit:
                Begin(BodyTag.Admit, admit);
                writer.Write(admit.Last.Hops);
                writer.Write(admit.Last.Distance);
                writer.Write(admit.Last.Node);
                break;
            case MaskSetup setup:
                Begin(BodyTag.MaskSetup, setup);
                writer.Write(setup.ParentWhole);
                writer.Write(setup.GrandparentWhole);
                break;
            case MemberQuery query:
                Begin(BodyTag.MemberQuery, query);
                break;
            case Withhold withhold:
                Begin(BodyTag.Withhold, withhold);
                break;
            case SubtreeReport subtree:
                writer.Write((int)BodyTag.SubtreeReport);
                WriteList(subtree.Entries);
                writer.Write(subtree.Disturbed);
                break;
            case CertificateQuery query:
                Begin(BodyTag.CertificateQuery, query);
                break;
            case CertificateReport report:
                writer.Write((int)BodyTag.CertificateReport);
                WriteList(report.Certificates);
                break;
            case Roster roster:
                Begin(BodyTag.Roster, roster);
                writer.Write(roster.Query);
                WriteList<Certificate>(roster.Members);
                WriteList<Invitation>(roster.Invitations);
                break;
            case RowQuery query:
                Begin(BodyTag.RowQuery, query);
                writer.Write(query.First);
                writer.Write(query.Count);
                break;
            case RowReport report:
                writer.Write((int)BodyTag.RowReport);
                WriteList(report.Nodes);
                WriteList(report.Bits);
                break;
            case Close close:
                Begin(BodyTag.Close, close);
                break;
            case Ack verdict:
                writer.Write((int)BodyTag.Ack);
                writer.Write(verdict.Accepted);
                break;
            default:
                throw new ArgumentException($"{body.GetType().Name} is not a radio message.", nameof(body));
        }
    }

    private void Begin(BodyTag tag, TreeCall call)
    {
        writer.Write((int)tag);
        writer.Write(call.Epoch);
    }

    private void Write(Position position)
    {
        writer.Write(position.X);
        writer.Write(position.Y);
        writer.Write(position.Z);
        writer.Write(position.OnGlobe);
    }

    private void Write(Scope scope)
    {
        writer.Write(scope.Scheme.P);
        writer.Write(scope.Scheme.N);
        writer.Write(scope.Scheme.L);
        writer.Write(scope.Scheme.Lambda);
        writer.Write(scope.Scheme.Masked);
        Write(scope.Origin);
        writer.Write(scope.MaxHops);
        writer.Write(scope.Radius);
        if (scope.Roster is null)
            writer.WriteNil();
        else
            WriteList<int>(scope.Roster);
        writer.Write((int)Math.Ceiling(scope.Interval.TotalSeconds));
        // The scope is the last value in its packet, so a missing area needs no marker and takes no bytes.
        if (scope.Area is { } area)
        {
            Write(area.Least);
            Write(area.Most);
        }
    }

    private void WriteList<T>(Rope<T> items)
        where T : unmanaged
    {
        if (countOnly)
            Skip(items.Count * Unsafe.SizeOf<T>());
        else
            WriteList<T>(items.ToArray());
    }

    private void WriteList<T>(T[] items)
        where T : unmanaged
    {
        if (countOnly)
            Skip(items.Length * Unsafe.SizeOf<T>());
        else
            writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    private void Skip(int bytes) =>
        skipped +=
            bytes
            + (
                bytes <= byte.MaxValue ? 2
                : bytes <= ushort.MaxValue ? 3
                : 5
            );
}
