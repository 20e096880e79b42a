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

    // Every node of a run needs the operator's keys, so each thread keeps those of the last seed that it saw.
    [ThreadStatic]
    private static (long Seed, byte[] Signing, byte[] Public)? lastOperator;

    public static Identity Install(long seed, int address, Position place)
    {
        var ((_, signingKey, operatorKey), privateKey) = (OperatorOf(seed), PrivateKey(seed, address));
        var (key, signature) = (PublicKeyOf(privateKey), new byte[Ed25519.SignatureSize]);
        var statement = new Certificate(address, place, key, signature).Statement.ToArray();
        Ed25519.Sign(signingKey, 0, operatorKey, 0, statement, 0, statement.Length, signature, 0);
        return new Identity(new Certificate(address, place, key, signature), privateKey, operatorKey);
    }

    public static byte[] PublicKey(long seed, int address) => PublicKeyOf(PrivateKey(seed, address));

    private static (long Seed, byte[] Signing, byte[] Public) OperatorOf(long seed)
    {
        if (lastOperator?.Seed != seed)
        {
            var (signingKey, publicKey) = (PrivateKey(seed, Itself), new byte[Ed25519.PublicKeySize]);
            Ed25519.GeneratePublicKey(signingKey, publicKey);
            lastOperator = (seed, signingKey, publicKey);
        }
        return lastOperator.Value;
    }

    private static byte[] PublicKeyOf(byte[] privateKey)
    {
        var key = new byte[X25519.PointSize];
        X25519.GeneratePublicKey(privateKey, key);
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
