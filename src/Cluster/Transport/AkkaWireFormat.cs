namespace Earshot.Cluster.Transport;

/// <summary>
/// The numbers in Akka.Remote's internal wire format that <see cref="PduFilter"/> relies on. Each nested class is a
/// message of Akka's WireFormats.proto or ContainerFormats.proto, and its constants are field numbers.
/// AkkaWireFormatTests compares them with the schema inside Akka.Remote, and fails if an upgrade changes it.
/// </summary>
internal static class AkkaWireFormat
{
    public const int ClusterSerializerId = 5;
    public const int SelectionSerializerId = 6;

    // The lowest and highest valid values of a control message's command type.
    public const int AssociateCommand = 1;
    public const int LastCommand = 5;

    public const ulong NoSequenceNumber = ulong.MaxValue;

    public static class AkkaProtocolMessage
    {
        public const int Payload = 1;
        public const int Instruction = 2;
    }

    public static class AkkaControlMessage
    {
        public const int CommandType = 1;
        public const int HandshakeInfo = 2;
    }

    public static class AkkaHandshakeInfo
    {
        public const int Origin = 1;
    }

    public static class AddressData
    {
        public const int System = 1;
        public const int Hostname = 2;
        public const int Port = 3;
        public const int Protocol = 4;
    }

    public static class AckAndEnvelopeContainer
    {
        public const int Ack = 1;
        public const int Envelope = 2;
    }

    public static class AcknowledgementInfo
    {
        public const int CumulativeAck = 1;
    }

    public static class RemoteEnvelope
    {
        public const int Recipient = 1;
        public const int Message = 2;
        public const int Seq = 5;
    }

    public static class ActorRefData
    {
        public const int Path = 1;
    }

    public static class Payload
    {
        public const int Message = 1;
        public const int SerializerId = 2;
        public const int MessageManifest = 3;
    }
}
