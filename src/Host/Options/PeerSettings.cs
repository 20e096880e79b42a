using System.CommandLine;
using Earshot.Cluster.Transport;
using Earshot.Emulation;

namespace Earshot.Host.Options;

/// <summary>
/// The options that the coordinator and worker commands share: a network address, its protection by TLS, and how long
/// to wait.
/// </summary>
internal sealed class PeerSettings
{
    public const int CoordinatorPort = 7400;

    private const string InsecureVariable = Setting.Prefix + "INSECURE";

    private readonly Setting listen;
    private readonly Setting advertise;
    private readonly Setting tls;
    private readonly Setting wait;
    private readonly Setting silence;
    private readonly Option<bool> insecure = new("--insecure")
    {
        Description =
            $"Go beyond loopback without TLS. Anyone who can reach the port can then join. [env: {InsecureVariable}=1]",
    };

    public PeerSettings(Command command, string defaultListen)
    {
        listen = new Setting(command, "listen", "HOST:PORT", $"Where to listen. Default: {defaultListen}.");
        advertise = new Setting(
            command,
            "advertise",
            "HOST:PORT",
            "How the other processes reach this one, if not where it listens."
        );
        tls = new Setting(command, "tls", "DIR", "Use mutual TLS, with a folder made by earshot certificates.");
        command.Options.Add(insecure);
        wait = new Setting(
            command,
            "wait",
            "SECONDS",
            $"How long the cluster may take to form. Default: {PeerOptions.DefaultWait.TotalSeconds}."
        );
        silence = new Setting(
            command,
            "silence",
            "SECONDS",
            $"How long a process may be silent before it counts as gone. "
                + $"Default: {PeerOptions.DefaultSilence.TotalSeconds}."
        );
    }

    /// <summary>The caller disposes of the certificates.</summary>
    /// <param name="join">The coordinator, for a worker.</param>
    public PeerOptions Read(ParseResult parsed, HostPort defaultListen, HostPort? join = null)
    {
        var options = new PeerOptions
        {
            Listen = listen.Address(parsed, defaultListen.Port) ?? defaultListen,
            Advertise = advertise.Address(parsed, 0),
            Wait = wait.Seconds(parsed, least: 1) ?? PeerOptions.DefaultWait,
            Silence = silence.Seconds(parsed, least: 1) ?? PeerOptions.DefaultSilence,
        };
        if (options.Advertise?.Host == HostPort.EveryInterface)
            throw advertise.Refuse(parsed, "Give a name or address at which the other processes can reach this one.");

        if (tls.Text(parsed) is { } folder)
            return options with { Tls = Credentials.Load(folder) };

        var waived = parsed.GetValue(insecure) || Environment.GetEnvironmentVariable(InsecureVariable) is "1" or "true";
        if (
            !waived
            && new[] { join, options.Listen, options.Advertise }.FirstOrDefault(address =>
                address is { IsLoopback: false }
            )
                is { } exposed
        )
        {
            throw new InputException(
                null,
                null,
                $"{exposed.Host} is not a loopback address, so the cluster needs mutual TLS.",
                "Run earshot certificates DIR once and give every process --tls DIR, "
                    + "or accept the risk with --insecure."
            );
        }

        return options;
    }
}
