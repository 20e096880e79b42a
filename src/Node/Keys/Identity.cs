using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Earshot.Node.Messages;
using Org.BouncyCastle.Math.EC.Rfc7748;

namespace Earshot.Node.Keys;

/// <summary>
/// What the operator installs in one node: its key pair, its certificate and the operator's public key.
/// </summary>
internal sealed class Identity(Certificate certificate, byte[] privateKey, byte[] operatorKey)
{
    // By the peer's public key, which alone decides the secret. Whole certificates would take three times the memory.
    private readonly Dictionary<PublicKey, byte[]?> agreed = [];

    public Certificate Certificate => certificate;

    public ReadOnlySpan<byte> OperatorKey => operatorKey;

    /// <summary>
    /// Computes by X25519 the secret that this node shares with the certificate's owner. Null if the certificate's key
    /// is a point of low order, for which the result would be no secret.
    /// </summary>
    public byte[]? AgreeWith(in Certificate peer)
    {
        var key = MemoryMarshal.Read<PublicKey>(peer.Key);
        if (agreed.TryGetValue(key, out var known))
            return known;
        var shared = new byte[X25519.PointSize];
        return agreed[key] = X25519.CalculateAgreement(privateKey, peer.Key, shared)
            ? HKDF.Extract(HashAlgorithmName.SHA256, shared, "earshot masks"u8.ToArray())
            : null;
    }

    private readonly record struct PublicKey(long A, long B, long C, long D);
}
