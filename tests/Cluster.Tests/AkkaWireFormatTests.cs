using System.Reflection;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Remote;
using Earshot.Cluster.Transport;
using Google.Protobuf.Reflection;

namespace Earshot.Cluster.Tests;

/// <summary>
/// Pins what the transport assumes about Akka's internals. If one of these fails after an upgrade of Akka, review
/// <see cref="PduFilter"/> and <see cref="Serializers"/> before you change what it expects.
/// </summary>
public sealed class AkkaWireFormatTests
{
    private static readonly Type[] Messages = typeof(AkkaWireFormat).GetNestedTypes();

    [Fact]
    public void The_messages_that_the_filter_reads_have_these_fields_and_no_others() =>
        Assert.Equal(
            """
            AckAndEnvelopeContainer: 1 AcknowledgementInfo ack, 2 RemoteEnvelope envelope
            AcknowledgementInfo: 1 Fixed64 cumulativeAck, 2 Fixed64[] nacks
            ActorRefData: 1 String path
            AddressData: 1 String system, 2 String hostname, 3 UInt32 port, 4 String protocol
            AkkaControlMessage: 1 Enum commandType, 2 AkkaHandshakeInfo handshakeInfo
            AkkaHandshakeInfo: 1 AddressData origin, 2 Fixed64 uid, 3 String cookie
            AkkaProtocolMessage: 1 Bytes payload, 2 AkkaControlMessage instruction
            Payload: 1 Bytes message, 2 Int32 serializerId, 3 Bytes messageManifest
            RemoteEnvelope: 1 ActorRefData recipient, 2 Payload message, 4 ActorRefData sender, 5 Fixed64 seq
            """.ReplaceLineEndings(),
            string.Join(Environment.NewLine, Messages.Select(message => Describe(SchemaOf(message.Name))).Order())
        );

    [Fact]
    public void The_filters_field_numbers_are_Akkas() =>
        Assert.All(Messages.SelectMany(message => message.GetFields()), ours =>
            Assert.Equal(
                SchemaOf(ours.DeclaringType.Name)
                    .Fields.InFieldNumberOrder()
                    .Single(field => field.PropertyName == ours.Name)
                    .FieldNumber,
                ours.GetRawConstantValue()
            )
        );

    [Fact]
    public void The_filter_knows_every_command_of_a_control_message()
    {
        var commands = SchemaOf("AkkaControlMessage").Fields[AkkaWireFormat.AkkaControlMessage.CommandType].EnumType;

        Assert.Equal(AkkaWireFormat.AssociateCommand, commands.FindValueByName("ASSOCIATE").Number);
        Assert.Equal(
            Enumerable.Range(0, AkkaWireFormat.LastCommand + 1),
            commands.Values.Select(command => command.Number).Order()
        );
    }

    [Fact]
    public void Every_serializer_of_Akkas_is_refused_except_those_that_the_cluster_needs()
    {
        using var peer = new Peer(new PeerOptions());
        var system = (ExtendedActorSystem)peer.Actors.System;
        var ids = system
            .Settings.Config.GetConfig("akka.actor.serialization-identifiers")
            .AsEnumerable()
            .ToDictionary(entry => entry.Key.Split(',')[0].Split('.')[^1], entry => entry.Value.GetInt());

        Assert.Equal(system.Settings.Config.GetConfig("akka.actor.serializers").AsEnumerable().Count(), ids.Count);
        Assert.True(ids.Remove("ClusterMessageSerializer", out var cluster));
        Assert.True(ids.Remove("MessageContainerSerializer", out var selection));
        Assert.Equal((AkkaWireFormat.ClusterSerializerId, AkkaWireFormat.SelectionSerializerId), (cluster, selection));
        Assert.All(ids.Values, id =>
            Assert.StartsWith(
                "Refused",
                Assert.Throws<SerializationException>(() => system.Serialization.Deserialize([], id, "")).Message
            )
        );
    }

    private static MessageDescriptor SchemaOf(string message) =>
        (MessageDescriptor)
            typeof(RemoteSettings)
                .Assembly.GetType($"Akka.Remote.Serialization.Proto.Msg.{message}", throwOnError: true)
                .GetProperty("Descriptor", BindingFlags.Public | BindingFlags.Static)
                .GetValue(null);

    private static string Describe(MessageDescriptor message) =>
        $"{message.Name}: {string.Join(", ", message.Fields.InFieldNumberOrder().Select(Describe))}";

    private static string Describe(FieldDescriptor field) =>
        $"{field.FieldNumber} {(field.FieldType == FieldType.Message ? field.MessageType.Name : field.FieldType)}"
        + $"{(field.IsRepeated ? "[]" : "")} {field.Name}";
}
