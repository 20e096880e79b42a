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

/// <summary>This process as a member of an Akka cluster.</summary>
internal sealed class Peer : IClusterMembership, IDisposable
{
    public const string SystemName = "earshot";

    /// <summary>Every member watches every other, which stops being cheap about here.</summary>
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

        // In the background, while the process waits for the cluster to form.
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

    /// <summary>Messages that were malformed, oversized, of unknown type or from the wrong sender.</summary>
    public long Dropped => Interlocked.Read(ref dropped);

    /// <summary>What was wrong with the last certificate that this process refused, if it has refused any.</summary>
    public string? Refusal { get; private set; }

    /// <summary>The protocol in an address says whether TLS is on, and all members agree on that.</summary>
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

    // Akka warns at length of every connection that fails, which here is routine, so its log is for debugging only.
    // No downing provider runs: the coordinator alone decides who is out, so its side of any split survives.
    // Each direction has a connection of its own, so two workers that dial each other at once have nothing to settle.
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
            Refusal = flaw;
            if (refusals.Add(flaw))
                options.Logger.Warning("Refused a peer whose certificate {Flaw}", flaw);
        }
    }

    /// <summary>While it shuts down, Akka would log to standard output, which belongs to the result.</summary>
    private sealed class NoOutput : Akka.Event.MinimalLogger
    {
        protected override void Log(object message)
        {
            // The last few lines of a shutdown say only that it is one.
        }
    }
}
