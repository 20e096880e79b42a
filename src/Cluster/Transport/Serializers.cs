using System.Collections.Immutable;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Transport;

/// <summary>
/// Configures an actor system so that it can deserialize each <see cref="Fragment"/> and Akka.Cluster's own messages,
/// and nothing else.
/// </summary>
internal static class Serializers
{
    public const int FragmentId = 7400;

    // On receipt Akka uses whichever serializer the sender names, even with allow-unregistered-types off, and several
    // serializers would build any type that the message asks for. So these are replaced: JSON, Protobuf, remote
    // deployment, byte arrays, miscellaneous messages, primitives, system messages and reliable delivery. PduFilter
    // refuses a PDU that names one of them, but an actor selection can name one for the message inside it.
    private static readonly int[] Refused = [1, 2, 3, 4, 16, 17, 22, 36];

    public static SerializationSetup Setup(Action onRefused) =>
        SerializationSetup.Create(system =>
            [
                SerializerDetails.Create(
                    "fragment",
                    new FragmentSerializer(system, onRefused),
                    ImmutableHashSet.Create(typeof(Fragment))
                ),
                .. Refused.Select(id =>
                    SerializerDetails.Create($"refused-{id}", new RefusingSerializer(system, id), [])
                ),
            ]
        );

    /// <summary>On this exception Akka drops the message and keeps the connection.</summary>
    private static SerializationException Refuse() => new("Refused a message that is malformed or of unknown type.");

    private sealed class FragmentSerializer(ExtendedActorSystem actors, Action onRefused)
        : SerializerWithStringManifest(actors)
    {
        public override int Identifier => FragmentId;

        public override string Manifest(object o) => "";

        public override byte[] ToBinary(object obj) => ((Fragment)obj).ToBytes();

        public override object FromBinary(byte[] bytes, string manifest)
        {
            if (Fragment.TryRead(bytes) is { } fragment)
                return fragment;
            onRefused();
            throw Refuse();
        }
    }

    private sealed class RefusingSerializer(ExtendedActorSystem actors, int id) : SerializerWithStringManifest(actors)
    {
        public override int Identifier => id;

        public override string Manifest(object o) => "";

        public override byte[] ToBinary(object obj) => throw new SerializationException("Only fragments are sent.");

        public override object FromBinary(byte[] bytes, string manifest) => throw Refuse();
    }
}
