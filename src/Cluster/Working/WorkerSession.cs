using Akka.Actor;
using Akka.Dispatch;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Codes;
using Earshot.Radio.Clocks;
using Earshot.Radio.Runtime;

namespace Earshot.Cluster.Working;

/// <summary>One stay of a worker in the cluster, from joining until the run ends or contact is lost.</summary>
/// <remarks>
/// <para>
/// Akka never takes a downed member back, so <see cref="Worker"/> makes a new session, with a new actor system, for
/// each attempt to join.
/// </para>
/// <para>
/// The session applies each <see cref="CommandBatch"/> once, on the thread that called <see cref="Run"/>. It passes
/// most commands to its <see cref="WorkerRegion"/>, and answers with a <see cref="CommandAck"/> that also carries any
/// reports. Radio packets bypass that thread and go straight to the region's gateway.
/// </para>
/// </remarks>
internal sealed class WorkerSession : IDisposable
{
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(1);

    private readonly string name;
    private readonly Address coordinator;
    private readonly PeerOptions options;
    private readonly Peer self;
    private readonly RealClock clock;
    private readonly Reporter reporter;
    private readonly TaskReportQueue taskReports;
    private volatile WorkerRegion? region;
    private CommandAck? ack;
    private SessionEnd? end;
    private bool joined;

    public WorkerSession(string name, HostPort coordinator, PeerOptions options)
    {
        (this.name, this.options, self) = (name, options, new Peer(options));
        this.coordinator = self.AddressOf(coordinator);
        clock = new RealClock(self.Actors.System.Scheduler);
        reporter = new Reporter(self.Cluster.SelfUniqueAddress.Uid, () => self.Transport.Time.Now);
        taskReports = new TaskReportQueue(() => self.Transport.Send(this.coordinator, new TaskReportsWaiting()));
        self.OnMessage = OnMessage;
    }

    /// <inheritdoc cref="Peer.CertificateFlaw"/>
    public string? CertificateFlaw => self.CertificateFlaw;

    public SessionEnd Run(TimeSpan wait, CancellationToken cancellation)
    {
        options.Logger.Information(
            "Joining {Coordinator} from {Address}",
            HostPort.Of(coordinator).ToString(),
            HostPort.Of(self.Cluster.SelfAddress).ToString()
        );
        self.Actors.System.ActorOf(ActorRuntime.PropsOf(WatchMembership, Dispatchers.DefaultDispatcherId));
        clock.Schedule(() => end ??= joined ? null : SessionEnd.NeverJoined, wait);
        clock.Run(() => end is not null, cancellation);

        if (joined && end is null or SessionEnd.LostContact)
            self.Transport.Send(coordinator, new MembershipEnded(self.Cluster.SelfUniqueAddress.Uid, end is not null));
        if (joined && end is null)
            Task.WaitAny([self.Cluster.LeaveAsync(CancellationToken.None)], LeaveTimeout);
        return end ?? SessionEnd.Cancelled;
    }

    public void Dispose()
    {
        clock.Dispose();
        self.Dispose();
    }

    private MembershipWatcher WatchMembership() =>
        new(
            self,
            coordinator,
            () => clock.Schedule(OnJoined),
            () => clock.Schedule(() => end ??= SessionEnd.LostContact)
        );

    private void OnJoined()
    {
        if (!joined)
            options.Logger.Information("Joined {Coordinator}", HostPort.Of(coordinator).ToString());
        joined = true;
    }

    private void OnMessage(Address from, ClusterMessage message)
    {
        if (message is RemotePacket remote)
            region?.Gateway.Receive(from, remote);
        else if (message is CommandBatch batch && from == coordinator)
            clock.Schedule(() => Apply(batch));
        else if (message is MembershipEnded ended && from == coordinator)
            clock.Schedule(() => OnMembershipEnded(ended));
        else
            self.CountDropped();
    }

    private void OnMembershipEnded(MembershipEnded ended)
    {
        if (ended.Uid == self.Cluster.SelfUniqueAddress.Uid)
            end ??= SessionEnd.LostContact;
    }

    /// <summary>
    /// Applies the next batch and acknowledges it. If a batch is repeated, its acknowledgement was late or lost, so the
    /// same acknowledgement is sent again and the commands are not applied twice.
    /// </summary>
    private void Apply(CommandBatch batch)
    {
        // The first commands can arrive before Akka's event that says this worker has joined.
        OnJoined();
        if (batch.Number == (ack?.Number ?? 0) + 1)
        {
            if (!WireCodec.TryReadAll<Command>(batch.Encoded, out var commands) || !commands.All(TryApply))
            {
                self.CountDropped();
                return;
            }

            var counters = region?.Gateway.Local?.Counters.Select(CounterReport.Of) ?? [];
            var report = commands.Any(command => command is SendReport) ? reporter.Next(counters) : null;
            ack = new CommandAck(batch.Number, name, self.Dropped, report)
            {
                Words = commands.Any(command => command is ReportWords) ? region?.TakeWords() ?? [] : [],
                TaskReports = taskReports.Take(),
            };
        }

        if (batch.Number == ack?.Number)
            self.Transport.Send(coordinator, ack);
    }

    private bool TryApply(Command command)
    {
        try
        {
            switch (command)
            {
                case EndRun:
                    end = SessionEnd.RunEnded;
                    return true;
                case RunConfig config when region is null:
                    region = new WorkerRegion(
                        config,
                        self.Actors,
                        clock,
                        self.Transport.Send,
                        self.CountDropped,
                        options.Logger
                    )
                    {
                        OnTaskReport = taskReports.Add,
                    };
                    return true;
                case RecordPackets wanted when region?.Gateway is { Local: { } local } gateway:
                    var recorder = reporter.Recorder = new PacketRecorder(wanted, () => self.Transport.Time.Now);
                    (local.Tap, gateway.OnArrived) = (recorder.OnSent, recorder.OnArrived);
                    return true;
                default:
                    return command is SendReport or ReportWords or SendTaskReports || region?.TryApply(command) == true;
            }
        }
        catch (Exception error) when (error is CodeParameterException or ArgumentException)
        {
            return false;
        }
    }
}
