using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Remote;
using Akka.Util;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Radio.Runtime;
using Serilog.Events;

namespace Earshot.Cluster.Transport;

/// <summary>
/// This process as a member of an Akka cluster: its actor system, its listening socket and its
/// <see cref="ClusterTransport"/>.
/// </summary>
/// <remarks>
/// <para>
/// The coordinator has one peer, and a worker has one for each session. All of Akka's remoting and cluster settings are
/// made here. The owner sets <see cref="OnMessage"/> to receive, sends through <see cref="Transport"/>, and joins a
/// cluster through <see cref="Cluster"/>.
/// </para>
/// <para>
/// A message passes down through these layers: <see cref="SendQueue"/> batches it, <see cref="Fragment"/> cuts the
/// batch to size, Akka.Remote wraps each fragment in a protocol data unit (PDU), and <see cref="TcpConnection"/> writes
/// that to a socket. Whatever any layer refuses on the way back up is counted in <see cref="Dropped"/>.
/// </para>
/// </remarks>
internal sealed class Peer : IClusterMembership, IDisposable
{
    public const string SystemName = "earshot";

    /// <summary>
    /// Every member exchanges heartbeats with every other, which becomes expensive beyond this number.
    /// </summary>
    public const int MostWorkers = 64;

    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(1);

    private readonly PeerOptions options;
    private readonly TcpSetup tcp;
    private readonly HashSet<string> refusals = [];
    private long dropped;

    /// <exception cref="IOException">The address cannot be listened on.</exception>
    public Peer(PeerOptions options)
    {
        this.options = options;
        tcp = new TcpSetup(options, CountDropped, OnRefused);
        var setup = BootstrapSetup
            .Create()
            .WithConfig(ConfigurationFactory.ParseString(Settings(options)).WithFallback(ActorRuntime.Settings))
            .And(Serializers.Setup(CountDropped))
            .And(tcp);
        var system = ActorSystem.Create(SystemName, setup);

        // Generate the serialization code in the background, while the process waits for the cluster to form.
        _ = Task.Run(() =>
            Array.ForEach(
                [typeof(Fragment), typeof(ClusterMessage), typeof(Command), typeof(TaskReport)],
                WireCodec.WarmUp
            )
        );
        Actors = new ActorRuntime(system);
        Cluster = Akka.Cluster.Cluster.Get(system);
        Transport = new ClusterTransport(
            (ExtendedActorSystem)system,
            (from, message) => (OnMessage ?? ((_, _) => CountDropped()))(from, message),
            CountDropped
        );
    }

    public ActorRuntime Actors { get; }

    public Akka.Cluster.Cluster Cluster { get; }

    public ClusterTransport Transport { get; }

    public Address SelfAddress => Cluster.SelfAddress;

    public AppVersion Version => Cluster.Settings.AppVersion;

    public Action<Address, ClusterMessage>? OnMessage { get; set; }

    /// <summary>
    /// How many messages were refused as malformed, oversized, of unknown type or from the wrong sender.
    /// </summary>
    public long Dropped => Interlocked.Read(ref dropped);

    /// <summary>What was wrong with the last certificate that this process refused, if it has refused any.</summary>
    public string? CertificateFlaw { get; private set; }

    /// <summary>
    /// Another member's Akka address. Its protocol, which says whether TLS is on, is the same as this process's.
    /// </summary>
    public Address AddressOf(HostPort other) => Cluster.SelfAddress.WithHost(other.Host).WithPort(other.Port);

    public void CountDropped() => Interlocked.Increment(ref dropped);

    // Every kind of event is needed. If another member finds a process unreachable first, this process's own finding
    // arrives only as a change of the reachability table, and the type of that event is not public.
    public void Subscribe(IActorRef subscriber) =>
        Cluster.Subscribe(subscriber, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IClusterDomainEvent));

    public bool IsResponsive(Address other) => Cluster.FailureDetector.IsAvailable(other);

    public void Down(Address member) => Cluster.Down(member);

    public void MarkTerminated(UniqueAddress member) =>
        Actors.System.EventStream.Publish(new QuarantinedEvent(member.Address, member.Uid));

    public void Dispose()
    {
        Transport.Flush();
        Actors.System.Terminate().Wait(LongestShutdown);
        tcp.Dispose();
    }

    // Akka logs a long warning for every failed connection, which is routine here, so its log is on only for debugging.
    // There is no downing provider, because the coordinator's MembershipMonitor alone decides who is removed.
    // Passive connections are off, so each direction has its own connection and two workers that connect to each other
    // at the same moment do not conflict.
    private static string Settings(PeerOptions options) =>
        $$"""
            akka {
              loglevel = {{(options.Logger.IsEnabled(LogEventLevel.Debug) ? "INFO" : "OFF")}}
              log-serializer-override-on-start = off
              stdout-logger-class = "{{typeof(NoOutput).AssemblyQualifiedName}}"
              coordinated-shutdown { run-by-actor-system-terminate = off, terminate-actor-system = off }
              actor.provider = cluster
              actor.serialization-settings.allow-unregistered-types = off
              remote {
                untrusted-mode = on
                trusted-selection-paths = ["{{string.Join("\", \"", PduFilter.ClusterPaths)}}"]
                retry-gate-closed-for = 250ms
                flush-wait-on-shutdown = 500ms
                startup-timeout = 60s
                transport-failure-detector.implementation-class = "{{typeof(SilenceDetector).AssemblyQualifiedName}}"
                use-passive-connections = off
                handshake-timeout = {{(long)TcpTransport.HandshakeTimeout.TotalMilliseconds}}ms
                enabled-transports = ["akka.remote.earshot-tcp"]
                earshot-tcp.transport-class = "{{typeof(TcpTransport).AssemblyQualifiedName}}"
              }
              cluster {
                app-version = "{{typeof(Peer).Assembly.GetName().Version!.ToString(3)}}"
                downing-provider-class = ""
                run-coordinated-shutdown-when-down = off
                retry-unsuccessful-join-after = 500ms
                periodic-tasks-initial-delay = 50ms
                gossip-interval = 200ms
                leader-actions-interval = 100ms
                unreachable-nodes-reaper-interval = 100ms
                failure-detector {
                  implementation-class = "{{typeof(SilenceDetector).AssemblyQualifiedName}}"
                  heartbeat-interval = 500ms
                  acceptable-heartbeat-pause = {{(long)options.Silence.TotalMilliseconds}}ms
                  monitored-by-nr-of-members = {{2 * MostWorkers}}
                }
              }
            }
            """;

    private void OnRefused(string flaw)
    {
        lock (refusals)
        {
            CertificateFlaw = flaw;
            if (refusals.Add(flaw))
                options.Logger.Warning("Refused a peer whose certificate {Flaw}", flaw);
        }
    }

    /// <summary>
    /// Discards what Akka would log to standard output while it shuts down. That stream is for the run's result.
    /// </summary>
    private sealed class NoOutput : Akka.Event.MinimalLogger
    {
        protected override void Log(object message)
        {
            // These messages say only that the system is shutting down.
        }
    }
}
