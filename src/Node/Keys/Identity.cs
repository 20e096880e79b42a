using System.Security.Cryptography;
using Earshot.Node.Messages;
using Org.BouncyCastle.Math.EC.Rfc7748;

namespace Earshot.Node.Keys;

/// <summary>
/// What the operator installs in one node: its key pair, its certificate and the operator's public key.
/// </summary>
internal sealed class Identity(Certificate certificate, byte[] privateKey, byte[] operatorKey)
{
    private readonly Dictionary<Certificate, byte[]?> agreed = [];

    public Certificate Certificate => certificate;

    public ReadOnlySpan<byte> OperatorKey => operatorKey;

    /// <summary>
    /// Computes by X25519 the secret that this node shares with the certificate's owner. Null if the certificate's key
    /// is a point of low order, for which the result would be no secret.
    /// </summary>
    public byte[]? AgreeWith(in Certificate peer)
    {
        if (agreed.TryGetValue(peer, out var known))
            return known;
        var shared = new byte[X25519.PointSize];
        return agreed[peer] = X25519.CalculateAgreement(privateKey, peer.Key, shared)
            ? HKDF.Extract(HashAlgorithmName.SHA256, shared, "earshot masks"u8.ToArray())
            : null;
    }
}
