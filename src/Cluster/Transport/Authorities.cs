using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Earshot.Cluster.Transport;

/// <summary>
/// Decides whether to trust a certificate, given the certificates in ca.pem, which need not be roots. A certificate is
/// trusted only if it is in that file or was signed directly by one that is. The operating system's authorities are
/// ignored, and nothing is downloaded.
/// </summary>
internal sealed class Authorities(X509Certificate2Collection listed) : IDisposable
{
    public const string FileName = "ca.pem";

    // .NET trusts a chain only if it ends at a root. These two errors are ignored, and this class checks the signer
    // itself.
    private const X509ChainStatusFlags NoRoot = X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot;

    /// <summary>Server and client authentication: every process both accepts connections and makes them.</summary>
    public static OidCollection Purposes => [new Oid("1.3.6.1.5.5.7.3.1"), new Oid("1.3.6.1.5.5.7.3.2")];

    public static Authorities Load(string path)
    {
        var listed = new X509Certificate2Collection();
        listed.ImportFromPemFile(path);
        return listed.Count > 0
            ? new Authorities(listed)
            : throw new CryptographicException($"{FileName} holds no certificate in PEM.");
    }

    public X509ChainPolicy NewPolicy()
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.ExtraStore.AddRange(listed);
        return policy;
    }

    /// <summary>What is wrong with a certificate, as the rest of a sentence about it. Null if it is trusted.</summary>
    public string? FlawOf(X509Certificate2? certificate)
    {
        if (certificate is null)
            return "is missing";
        using var chain = new X509Chain { ChainPolicy = NewPolicy() };
        foreach (var purpose in Purposes)
            chain.ChainPolicy.ApplicationPolicy.Add(purpose);
        chain.Build(certificate);
        try
        {
            return FlawOf([.. chain.ChainElements]);
        }
        finally
        {
            foreach (var link in chain.ChainElements)
                link.Certificate.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (var certificate in listed)
            certificate.Dispose();
    }

    private static X509ChainStatusFlags ProblemsOf(IEnumerable<X509ChainElement> links) =>
        links
            .SelectMany(link => link.ChainElementStatus)
            .Aggregate(X509ChainStatusFlags.NoError, (all, status) => all | status.Status) & ~NoRoot;

    // OpenSSL does not look at the dates of the last certificate of a chain that has no root.
    private static bool IsInDate(X509Certificate2 certificate) =>
        certificate.NotBefore.ToUniversalTime() <= DateTime.UtcNow
        && DateTime.UtcNow <= certificate.NotAfter.ToUniversalTime();

    private string? FlawOf(X509ChainElement[] chain)
    {
        var anchor = Array.FindIndex(chain, link => IsListed(link.Certificate));
        var problems = ProblemsOf(chain.Take(anchor + 1));
        return anchor is not (0 or 1) || problems.HasFlag(X509ChainStatusFlags.NotSignatureValid)
                ? $"was not signed directly by an authority in {FileName}"
            : !IsInDate(chain[0].Certificate) ? "is out of date"
            : !IsInDate(chain[anchor].Certificate) ? "is from an authority that is out of date"
            : problems.HasFlag(X509ChainStatusFlags.NotValidForUsage)
                ? "is not for both server and client authentication (extended key usage)"
            : problems != X509ChainStatusFlags.NoError ? $"is not valid ({problems})"
            : null;
    }

    private bool IsListed(X509Certificate2 certificate) =>
        listed.Any(other => other.RawDataMemory.Span.SequenceEqual(certificate.RawDataMemory.Span));
}
