using System.Text;
using Akka.Actor;
using static Earshot.Cluster.Transport.AkkaWireFormat;

namespace Earshot.Cluster.Transport;

/// <summary>
/// Checks each protocol data unit (PDU) that arrives on a <see cref="TcpConnection"/> before Akka.Remote sees it. A PDU
/// is one handshake, heartbeat or actor message. The connection counts and skips each one that is refused.
/// </summary>
/// <remarks>
/// <para>
/// Akka's public settings are not enough for this. Untrusted mode and <see cref="Serializers"/> keep a hostile message
/// from being built, but Akka closes the connection on a garbled PDU, and it gives no count of messages that name an
/// unknown serializer, are malformed gossip or are sent to an untrusted path.
/// </para>
/// <para>
/// So the filter reads Akka's internal Protocol Buffers format, which <see cref="AkkaWireFormat"/> describes.
/// </para>
/// </remarks>
internal sealed class PduFilter(ExtendedActorSystem system)
{
    /// <summary>The only actors that another process may address by an actor selection, as Akka.Cluster does.</summary>
    public static readonly string[] ClusterPaths = ["/system/cluster/core/daemon", "/system/cluster/heartbeatReceiver"];

    public bool Admits(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            var pdu = new ProtobufMessage(bytes);
            return pdu.Has(AkkaProtocolMessage.Instruction)
                ? IsControlMessage(pdu.Message(AkkaProtocolMessage.Instruction))
                : IsContainer(pdu.Message(AkkaProtocolMessage.Payload));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Akka's serializers can throw almost any type of exception on malformed bytes.
            return false;
        }
    }

    /// <summary>A control message opens, closes or tests a connection. To open one, it must name its sender.</summary>
    private static bool IsControlMessage(ProtobufMessage control)
    {
        if (control.Number(AkkaControlMessage.CommandType) is not AssociateCommand and var command)
            return command is > AssociateCommand and <= LastCommand;
        var origin = control.Message(AkkaControlMessage.HandshakeInfo).Message(AkkaHandshakeInfo.Origin);
        return origin.Has(AddressData.System)
            && origin.Has(AddressData.Hostname)
            && origin.Number(AddressData.Port) is > 0 and <= ushort.MaxValue
            && origin.Has(AddressData.Protocol);
    }

    private static string Text(ReadOnlyMemory<byte> bytes) => Encoding.UTF8.GetString(bytes.Span);

    private static string? PathOf(ProtobufMessage actor) =>
        ActorPath.TryParse(Text(actor.Bytes(ActorRefData.Path)), out var path) ? path.ToStringWithoutAddress() : null;

    /// <summary>
    /// A container usually holds an actor message in an envelope. Akka also sends an acknowledgement on its own, for
    /// example when a new connection replaces an old one.
    /// </summary>
    private bool IsContainer(ProtobufMessage container) =>
        container.Has(AckAndEnvelopeContainer.Envelope)
            ? IsEnvelope(container.Message(AckAndEnvelopeContainer.Envelope))
            : container.Message(AckAndEnvelopeContainer.Ack).Has(AcknowledgementInfo.CumulativeAck);

    private bool IsEnvelope(ProtobufMessage envelope)
    {
        // Only Akka's system messages have a sequence number, and Earshot's processes send each other none.
        if (envelope.Number(RemoteEnvelope.Seq) != NoSequenceNumber)
            return false;
        var (recipient, payload) = (
            PathOf(envelope.Message(RemoteEnvelope.Recipient)),
            envelope.Message(RemoteEnvelope.Message)
        );
        return payload.Number(Payload.SerializerId) switch
        {
            // A malformed fragment is counted by the serializer for fragments.
            Serializers.FragmentId => recipient == ClusterTransport.Path,

            // Akka.Cluster's messages are few and small, so it costs little to deserialize them here as well.
            ClusterSerializerId => recipient?.StartsWith("/system/cluster/", StringComparison.Ordinal) == true
                && Deserialize(payload) is not null,
            SelectionSerializerId => recipient == "/"
                && Deserialize(payload) is ActorSelectionMessage { Message: not Wire.Fragment } selection
                && ClusterPaths.Contains($"/{string.Join<SelectionPathElement>('/', selection.Elements)}"),
            _ => false,
        };
    }

    private object? Deserialize(ProtobufMessage payload) =>
        system.Serialization.Deserialize(
            payload.Bytes(Payload.Message).ToArray(),
            (int)payload.Number(Payload.SerializerId),
            Text(payload.Bytes(Payload.MessageManifest))
        );
}
