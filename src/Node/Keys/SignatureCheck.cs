using System.Collections.Concurrent;
using Earshot.Node.Messages;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Earshot.Node.Keys;

/// <summary>
/// Checks certificates against the operator's public key. The result depends only on public data, so the nodes of one
/// process share a cache of the certificates that have passed.
/// </summary>
internal sealed class SignatureCheck
{
    private readonly ConcurrentDictionary<Certificate, byte[]> passedUnder = new();

    public bool Passes(in Certificate certificate, ReadOnlySpan<byte> operatorKey)
    {
        if (passedUnder.TryGetValue(certificate, out var known) && operatorKey.SequenceEqual(known))
            return true;
        var (key, statement) = (operatorKey.ToArray(), certificate.Statement.ToArray());
        if (!Ed25519.Verify(certificate.Signature.ToArray(), 0, key, 0, statement, 0, statement.Length))
            return false;
        passedUnder[certificate] = key;
        return true;
    }
}
