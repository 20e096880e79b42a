using Serilog;

namespace Earshot.Cluster.Transport;

/// <summary>How one process takes part in a cluster.</summary>
internal sealed record PeerOptions
{
    public static readonly TimeSpan DefaultWait = TimeSpan.FromSeconds(60);

    // Long enough that a busy machine is not taken for a dead one.
    public static readonly TimeSpan DefaultSilence = TimeSpan.FromSeconds(8);

    public HostPort Listen { get; init; } = new(HostPort.Loopback, 0);

    /// <summary>
    /// The address at which other processes reach this one, if it differs from <see cref="Listen"/>. Port 0 stands for
    /// the port that it listens on.
    /// </summary>
    public HostPort? Advertise { get; init; }

    public Credentials? Tls { get; init; }

    /// <summary>How long the cluster may take to form.</summary>
    public TimeSpan Wait { get; init; } = DefaultWait;

    /// <summary>How long another process may be silent before it counts as gone.</summary>
    public TimeSpan Silence { get; init; } = DefaultSilence;

    /// <summary>
    /// How long a lost worker's tasks wait for another worker. If null, they wait for <see cref="Silence"/>.
    /// </summary>
    public TimeSpan? Takeover { get; init; }

    public ILogger Logger { get; init; } = Serilog.Core.Logger.None;
}
