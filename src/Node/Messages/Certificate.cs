using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Earshot.Node.Messages;

/// <summary>
/// The operator's signed statement about a node, held as the bytes that are sent: the node's address, position and
/// X25519 public key, and an Ed25519 signature over those three. Anyone can construct this struct, so trust it only
/// after <c>SignatureCheck</c> has passed it.
/// </summary>
internal readonly struct Certificate : IEquatable<Certificate>
{
    public const int KeyBytes = 32;
    public const int SignatureBytes = 64;
    public const int Size = SignatureAt + SignatureBytes;

    private const int PlaceAt = sizeof(int);
    private const int OnGlobeAt = PlaceAt + (3 * sizeof(double));
    private const int KeyAt = OnGlobeAt + 1;
    private const int SignatureAt = KeyAt + KeyBytes;

    private readonly Bytes bytes;

    public Certificate(int node, Position place, ReadOnlySpan<byte> key, ReadOnlySpan<byte> signature)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes, node);
        BinaryPrimitives.WriteDoubleLittleEndian(bytes[PlaceAt..], place.X);
        BinaryPrimitives.WriteDoubleLittleEndian(bytes[(PlaceAt + sizeof(double))..], place.Y);
        BinaryPrimitives.WriteDoubleLittleEndian(bytes[(PlaceAt + (2 * sizeof(double)))..], place.Z);
        bytes[OnGlobeAt] = place.OnGlobe ? (byte)1 : (byte)0;
        key.CopyTo(bytes[KeyAt..SignatureAt]);
        signature.CopyTo(bytes[SignatureAt..]);
    }

    public int Node => BinaryPrimitives.ReadInt32LittleEndian(bytes);

    public Position Place => new(Coordinate(0), Coordinate(1), Coordinate(2), bytes[OnGlobeAt] != 0);

    [UnscopedRef]
    public ReadOnlySpan<byte> Key => bytes[KeyAt..SignatureAt];

    /// <summary>All that the signature covers.</summary>
    [UnscopedRef]
    public ReadOnlySpan<byte> Statement => bytes[..SignatureAt];

    [UnscopedRef]
    public ReadOnlySpan<byte> Signature => bytes[SignatureAt..];

    public ulong KeyId => IdOf(Key);

    /// <summary>
    /// A short id for a public key: its first eight bytes, which are enough to tell the nodes' keys apart.
    /// </summary>
    public static ulong IdOf(ReadOnlySpan<byte> key) => BinaryPrimitives.ReadUInt64LittleEndian(key);

    public bool Equals(Certificate other) => bytes[..].SequenceEqual(other.bytes);

    public override bool Equals(object? obj) => obj is Certificate other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Node, KeyId);

    private double Coordinate(int axis) =>
        BinaryPrimitives.ReadDoubleLittleEndian(bytes[(PlaceAt + (axis * sizeof(double)))..]);

    [InlineArray(Size)]
    private struct Bytes
    {
        private byte first;
    }
}
