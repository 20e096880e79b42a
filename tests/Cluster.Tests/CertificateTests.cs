using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Emulation;

namespace Earshot.Cluster.Tests;

public sealed class CertificateTests
{
    private const string Server = "1.3.6.1.5.5.7.3.1";
    private const string Client = "1.3.6.1.5.5.7.3.2";
    private const string Email = "1.3.6.1.5.5.7.3.4";
    private const string Unsigned = "was not signed directly by an authority in ca.pem";
    private const string Misused = "is not for both server and client authentication (extended key usage)";

    private static readonly X509Certificate2 Root = Make("root", null, authority: true);
    private static readonly X509Certificate2 Lab = Make("lab", Root, authority: true);
    private static readonly X509Certificate2 Office = Make("office", Root, authority: true);

    [Theory]
    [InlineData(null, Server, Client)]
    [InlineData(null, Email, Client, Server)]
    [InlineData(null)]
    [InlineData(Misused, Email)]
    [InlineData(Misused, Server)]
    [InlineData(Misused, Client)]
    public void A_certificate_that_names_its_purposes_must_name_both_sides_of_TLS(
        string? flaw,
        params string[] purposes
    )
    {
        Assert.Equal(flaw, FlawOf(Make("host", Root, purposes: purposes), Root));
        Assert.Equal(flaw, FlawOf(Make("host", Lab, purposes: purposes), Lab));
    }

    [Fact]
    public void An_authority_vouches_only_for_what_it_signed_itself()
    {
        X509Certificate2[] hosts = [Make("host", Root), Make("host", Lab), Make("host", Office)];

        Assert.Equal([null, Unsigned, Unsigned], hosts.Select(host => FlawOf(host, Root)));
        Assert.Equal([Unsigned, null, Unsigned], hosts.Select(host => FlawOf(host, Lab)));
        Assert.Equal([null, null, Unsigned], hosts.Select(host => FlawOf(host, Lab, Root)));
        Assert.Equal([Unsigned, Unsigned, null], hosts.Select(host => FlawOf(host, hosts[2])));
    }

    [Fact]
    public void An_authoritys_name_without_its_key_is_not_enough()
    {
        Assert.Equal(Unsigned, FlawOf(Make("host", Make("lab", Root, authority: true)), Lab));
        Assert.Equal(Unsigned, FlawOf(Make("host", Make("root", null, authority: true)), Root));
    }

    [Fact]
    public void The_signer_must_be_an_authority_in_date_and_fit_for_TLS()
    {
        var (host, old) = (Make("host", Root), Make("old", Root, authority: true, days: -1));
        var mail = Make("mail", Root, authority: true, purposes: [Email]);

        Assert.NotNull(FlawOf(Make("other", host), host));
        Assert.Equal("is out of date", FlawOf(Make("host", Lab, days: -1), Lab));
        Assert.Equal("is from an authority that is out of date", FlawOf(Make("host", old), old));
        Assert.Equal(Misused, FlawOf(Make("host", mail), mail));
        Assert.Equal("is missing", FlawOf(null, Root));
    }

    [Fact]
    public void A_process_refuses_a_certificate_of_its_own_that_others_would()
    {
        var error = Assert.Throws<InputException>(() => Load(Make("host", Lab, purposes: [Email]), Lab));

        Assert.Equal($"cert.pem {Misused}.", error.Cause);
    }

    [Fact]
    public async Task Hosts_of_an_intermediate_authority_connect()
    {
        using Credentials first = Load(Make("first", Lab), Lab),
            second = Load(Make("second", Lab), Lab);
        using Peer caller = new(new PeerOptions { Tls = first }),
            called = new(new PeerOptions { Tls = second });
        var arrived = new TaskCompletionSource<ClusterMessage>(TaskCreationOptions.RunContinuationsAsynchronously);
        called.OnMessage = (_, message) => arrived.SetResult(message);

        caller.Transport.Send(called.Cluster.SelfAddress, new MembershipEnded(7, true));

        Assert.Equal(new MembershipEnded(7, true), await arrived.Task.WaitAsync(TimeSpan.FromMinutes(2)));
    }

    [Fact]
    public void Both_sides_of_a_connection_check_the_other()
    {
        using var ours = Load(Make("host", Lab), Lab);
        List<string> flaws = [];

        foreach (
            var check in new[]
            {
                ours.AsClient(flaws.Add).RemoteCertificateValidationCallback,
                ours.AsServer(flaws.Add).RemoteCertificateValidationCallback,
            }
        )
        {
            Assert.False(check(this, Make("mail", Lab, purposes: [Email]), null, default));
            Assert.False(check(this, Make("host", Office), null, default));
        }

        Assert.Equal([Misused, Unsigned, Misused, Unsigned], flaws);
    }

    private static string? FlawOf(X509Certificate2? certificate, params X509Certificate2[] listed)
    {
        using var authorities = new Authorities([
            .. listed.Select(authority => X509CertificateLoader.LoadCertificate(authority.RawData)),
        ]);
        return authorities.FlawOf(certificate);
    }

    private static Credentials Load(X509Certificate2 own, X509Certificate2 authority)
    {
        using var folder = new TempFolder();
        folder.Write(Authorities.FileName, authority.ExportCertificatePem());
        folder.Write(Credentials.CertificateFile, own.ExportCertificatePem());
        folder.Write(Credentials.KeyFile, own.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem());
        return Credentials.Load(folder.Root);
    }

    private static X509Certificate2 Make(
        string name,
        X509Certificate2? signer,
        bool authority = false,
        string[]? purposes = null,
        int days = 1
    )
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(authority, false, 0, critical: true));
        if (purposes?.Length > 0)
        {
            request.CertificateExtensions.Add(
                new X509EnhancedKeyUsageExtension([.. purposes.Select(purpose => new Oid(purpose))], critical: false)
            );
        }

        using var signed = request.Create(
            signer?.SubjectName ?? request.SubjectName,
            X509SignatureGenerator.CreateForECDsa(signer?.GetECDsaPrivateKey() ?? key),
            DateTimeOffset.UtcNow.AddDays(-2),
            DateTimeOffset.UtcNow.AddDays(days),
            RandomNumberGenerator.GetBytes(8)
        );
        return signed.CopyWithPrivateKey(key);
    }
}
