using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Earshot.Node.Messages;
using Org.BouncyCastle.Math.EC.Rfc7748;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Earshot.Node.Keys;

/// <summary>
/// Plays the network's operator, who gives each node a key pair and a certificate before any task. All keys are derived
/// from the run's seed, so that a run can be repeated exactly.
/// </summary>
internal static class Authority
{
    private const int Itself = -1;

    public static Identity Install(long seed, int address, Position place)
    {
        var (signingKey, operatorKey) = (PrivateKey(seed, Itself), new byte[Ed25519.PublicKeySize]);
        Ed25519.GeneratePublicKey(signingKey, operatorKey);

        var (key, signature) = (PublicKey(seed, address), new byte[Ed25519.SignatureSize]);
        var draft = new Certificate(address, place, key, signature);
        Ed25519.Sign(signingKey, 0, operatorKey, 0, draft.Statement.ToArray(), 0, draft.Statement.Length, signature, 0);
        return new Identity(new Certificate(address, place, key, signature), PrivateKey(seed, address), operatorKey);
    }

    public static byte[] PublicKey(long seed, int address)
    {
        var key = new byte[X25519.PointSize];
        X25519.GeneratePublicKey(PrivateKey(seed, address), key);
        return key;
    }

    private static byte[] PrivateKey(long seed, int address)
    {
        var key = new byte[X25519.ScalarSize];
        HKDF.DeriveKey(
            HashAlgorithmName.SHA256,
            MemoryMarshal.AsBytes<long>([seed]),
            key,
            "earshot installation"u8,
            MemoryMarshal.AsBytes<int>([address])
        );
        return key;
    }
}
