using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Earshot.Emulation;

namespace Earshot.Cluster.Transport;

/// <summary>A process's certificate and key, and the authorities whose certificates it accepts from others.</summary>
internal sealed class Credentials(X509Certificate2 own, Authorities authorities) : IDisposable
{
    public const string CertificateFile = "cert.pem";
    public const string KeyFile = "key.pem";

    private readonly Lazy<SslStreamCertificateContext> context = new(() =>
        SslStreamCertificateContext.Create(own, additionalCertificates: null, offline: true)
    );

    /// <summary>
    /// Creates an authority and a certificate signed by it, and returns the name and text of each file, with the
    /// private key last. The authority's own key is discarded, so it can never sign another certificate.
    /// </summary>
    public static (string Name, string Pem)[] Issue(DateTimeOffset from, DateTimeOffset until)
    {
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(
            $"CN=Earshot authority {Guid.NewGuid():N}",
            authorityKey,
            HashAlgorithmName.SHA256
        );
        request.CertificateExtensions.Add(
            X509BasicConstraintsExtension.CreateForCertificateAuthority(pathLengthConstraint: 0)
        );
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        using var authority = request.CreateSelfSigned(from, until);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        request = new CertificateRequest("CN=Earshot cluster member", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity());
        request.CertificateExtensions.Add(
            new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true)
        );
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension(Authorities.Purposes, critical: false));
        using var member = request.Create(authority, from, until, RandomNumberGenerator.GetBytes(16));
        return
        [
            (Authorities.FileName, authority.ExportCertificatePem()),
            (CertificateFile, member.ExportCertificatePem()),
            (KeyFile, key.ExportPkcs8PrivateKeyPem()),
        ];
    }

    /// <exception cref="InputException">The folder does not hold a set that would be accepted.</exception>
    public static Credentials Load(string folder)
    {
        const string Remedy = "Make a set with earshot certificates DIR, and give every process a copy.";
        Authorities? authorities = null;
        try
        {
            authorities = Authorities.Load(Path.Combine(folder, Authorities.FileName));
            using var pair = X509Certificate2.CreateFromPemFile(
                Path.Combine(folder, CertificateFile),
                Path.Combine(folder, KeyFile)
            );
            if (authorities.FlawOf(pair) is { } flaw)
                throw new InputException(folder, null, $"{CertificateFile} {flaw}.", Remedy);

            // Windows cannot use a key for TLS that was loaded directly from PEM, so the key is passed through PKCS
            // #12. Windows then keeps it on disk until the certificate is disposed.
            var own = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), null);
            (var credentials, authorities) = (new Credentials(own, authorities), null);
            return credentials;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                folder,
                null,
                $"Cannot use {Authorities.FileName}, {CertificateFile} and {KeyFile} here: {error.Message}",
                Remedy
            );
        }
        finally
        {
            authorities?.Dispose();
        }
    }

    /// <param name="onRefused">Is told what is wrong with the other side's certificate.</param>
    public SslClientAuthenticationOptions AsClient(Action<string> onRefused) =>
        new()
        {
            TargetHost = "",
            ClientCertificateContext = context.Value,
            CertificateChainPolicy = authorities.NewPolicy(),
            RemoteCertificateValidationCallback = (_, certificate, _, _) => Accepts(certificate, onRefused),
            AllowTlsResume = false,
        };

    /// <inheritdoc cref="AsClient"/>
    public SslServerAuthenticationOptions AsServer(Action<string> onRefused) =>
        new()
        {
            ServerCertificateContext = context.Value,
            ClientCertificateRequired = true,
            CertificateChainPolicy = authorities.NewPolicy(),
            RemoteCertificateValidationCallback = (_, certificate, _, _) => Accepts(certificate, onRefused),
            AllowTlsResume = false,
        };

    public void Dispose()
    {
        own.Dispose();
        authorities.Dispose();
    }

    private bool Accepts(X509Certificate? certificate, Action<string> onRefused)
    {
        if (authorities.FlawOf(certificate as X509Certificate2) is not { } flaw)
            return true;
        onRefused(flaw);
        return false;
    }
}
