using System.Diagnostics;
using Akka.Actor;
using Earshot.Adversary;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Inputs.Text;
using Earshot.Radio;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Runs one scenario on a cluster of worker processes. This is the entry point of the coordinator's side.
/// </summary>
/// <remarks>
/// <para>
/// The host makes one for <c>earshot coordinator</c> or <c>earshot run --processes</c>. The constructor starts
/// listening and founds the cluster, <see cref="Run"/> waits for the workers and runs the scenario, and
/// <see cref="Dispose"/> tells the workers to exit.
/// </para>
/// <para>
/// A cluster run is controlled by the same <see cref="Emulator"/> as a run in one process. The difference is that the
/// emulator is given a <see cref="ClusterNodeHost"/>, which turns its calls into commands for the workers. This class
/// takes the deployment apart and builds that host, the <see cref="WorkerPool"/> and their helpers.
/// </para>
/// </remarks>
internal sealed class Coordinator : IDisposable
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan StopTimeoutOnceCancelled = TimeSpan.FromMilliseconds(750);

    private readonly Deployment deployment;
    private readonly PeerOptions options;
    private readonly Placement placement;
    private readonly SpentFrameLedger ledger;
    private readonly Peer self;
    private readonly Gateway gateway;
    private readonly WorkerPoolClient pool;
    private CancellationToken interruption;

    /// <param name="deployment">Must have been built for the real clock, because a cluster has no virtual one.</param>
    public Coordinator(Deployment deployment, int workers, PeerOptions options)
    {
        (this.deployment, this.options) = (deployment, options);
        placement = new Placement(
            deployment.Layout,
            deployment.Topology,
            deployment.Tasks,
            deployment.Compromised.Select(node => node.Node),
            workers
        );
        ledger = new SpentFrameLedger(deployment.Tasks.Count, deployment.Sensors.Frames, deployment.Policy.Batch);
        var provisioner = new NodeProvisioner(
            RunConfig.Of(deployment),
            deployment.Layout,
            deployment.Topology,
            deployment.Faults,
            placement,
            ledger,
            LeakChecker.IsNeeded(deployment.Policy, deployment.Compromised.Count)
        );
        self = new Peer(options);
        self.Transport.Time.Start();
        gateway = new Gateway(placement.RegionOf, deployment.Tasks.Count, self.Transport.Send, self.CountDropped);
        pool = new WorkerPoolClient(self.Actors.System, () =>
            new WorkerPool(
                self,
                self.Transport,
                options,
                () => AwakeTime.OfProcess.Now,
                workers,
                provisioner.CommandsFor,
                gateway.Route
            )
        );
        self.OnMessage = OnMessage;
        self.Cluster.Join(self.Cluster.SelfAddress);
        options.Logger.Information("Waiting for {Workers} workers to join {Address}", workers, Address.ToString());
    }

    /// <summary>The address that workers must be given in order to join.</summary>
    public HostPort Address => HostPort.Of(self.Cluster.SelfAddress);

    /// <exception cref="TimeoutException">The cluster did not form.</exception>
    public RunResult Run(RunOptions run, CancellationToken cancellation)
    {
        interruption = cancellation;
        AwaitWorkers(cancellation);
        using var process = Process.GetCurrentProcess();
        var ready = (long)(DateTime.Now - process.StartTime).TotalMilliseconds;
        options.Logger.Information(
            "{Processes} processes are ready after {Milliseconds} ms",
            placement.Workers + 1,
            ready
        );

        var began = AwakeTime.OfProcess.Now;
        var clock = new RealClock(self.Actors.System.Scheduler);
        var queries = new RemoteQueries(
            deployment.Policy,
            placement,
            pool,
            ledger,
            clock,
            options.Takeover ?? options.Silence
        );
        var result = Emulator.Run(deployment, StartNodes, run, cancellation);
        var summary = new ClusterSummary(
            deployment.Layout.Ids,
            deployment.Tasks,
            result.Tasks,
            placement,
            pool.GetStatus().Result.Assignments,
            queries,
            began
        );
        var cluster = summary.ToResult(ready, self.Dropped);
        return result with { Cluster = cluster, Notices = [.. result.Notices, .. summary.Notices(cluster)] };

        ClusterNodeHost StartNodes(Coalition? coalition)
        {
            var pinned = StartPinnedNodes(clock, coalition, run.Logger);
            var reports = new ReportCollector(
                deployment.Layout,
                deployment.Tasks,
                placement.Workers,
                pinned.Local,
                pool,
                () => self.Transport.Time.Now,
                self.CountDropped
            );
            var host = new ClusterNodeHost(
                deployment.Faults,
                placement,
                pinned,
                pool,
                new SensorProvisioner(placement, deployment.Sensors.Frames),
                ledger,
                queries,
                reports,
                cancellation
            );
            host.StartReports(run);
            return host;
        }
    }

    public void Dispose()
    {
        pool.Stop(interruption.IsCancellationRequested ? StopTimeoutOnceCancelled : StopTimeout);
        self.Dispose();
    }

    private LocalNodeHost StartPinnedNodes(RealClock clock, Coalition? coalition, Serilog.ILogger logger)
    {
        var region = new Region(
            self.Actors,
            clock,
            deployment.Seed,
            deployment.Scenario.Network,
            deployment.Topology,
            deployment.Faults
        )
        {
            Elsewhere = (node, message) =>
            {
                ledger.NoteOutbound(message);
                gateway.Send(node, message);
            },
        };
        var host = new LocalNodeHost(deployment, region, placement.NodesIn(0), coalition, logger);
        gateway.Local = region;
        return host;
    }

    private void OnMessage(Address from, ClusterMessage message)
    {
        if (message is RemotePacket remote)
            gateway.Receive(from, remote);
        else if (message is CommandAck or TaskReportsWaiting or MembershipEnded)
            pool.Receive(from, message);
        else
            self.CountDropped();
    }

    private void AwaitWorkers(CancellationToken cancellation)
    {
        if (AwakeTime.OfProcess.Wait(pool.WhenReady(), options.Wait, cancellation))
            return;
        if (pool.GetStatus().Result is var status && status.ReadyWorkers < placement.Workers)
            throw new TimeoutException(DescribeMissing(status));
    }

    private string DescribeMissing(PoolStatus status)
    {
        var missing = placement.Workers - status.ReadyWorkers;
        var present = status
            .Assignments.Where(assignment => assignment.Loss is null)
            .Select(assignment => assignment.Worker.Name)
            .DefaultIfEmpty("none");
        var refusals = self.CertificateFlaw is { } flaw ? $" A peer was refused: its certificate {flaw}." : "";
        return $"The cluster did not form in {options.Wait.TotalSeconds:0.#} s: it lacks {missing} "
            + $"of {Wording.Count(placement.Workers, "worker")}. Joined: {Wording.List(present)}.{refusals}";
    }
}
