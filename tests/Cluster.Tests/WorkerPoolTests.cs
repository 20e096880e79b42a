using Akka.Actor;
using Akka.Cluster;
using Akka.TestKit.Xunit2;
using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using static Earshot.Cluster.Tests.FakeCluster;

namespace Earshot.Cluster.Tests;

/// <summary>A pool of two regions. The tests play the workers, and no timer fires unless a test moves time on.</summary>
public sealed class WorkerPoolTests : TestKit
{
    private const string Settings = """
        akka.loglevel = OFF
        akka.scheduler.implementation = "Akka.TestKit.TestScheduler, Akka.TestKit"
        akka.test { single-expect-default = 2m, testkit.startup-timeout = 2m }
        """;

    private static readonly UniqueAddress A = Process(1);
    private static readonly UniqueAddress B = Process(2);
    private static readonly UniqueAddress Spare = Process(3);

    private readonly FakeCluster cluster = new();
    private readonly WorkerPoolClient pool;
    private Address[] routes = [];

    public WorkerPoolTests()
        : base(Settings) =>
        pool = new WorkerPoolClient(Sys, () =>
            new WorkerPool(
                cluster,
                cluster,
                new PeerOptions(),
                regions: 2,
                (region, predecessors) => [SetUp(region, predecessors)],
                addresses => routes = addresses
            )
        );

    [Fact]
    public async Task The_pool_is_ready_once_every_region_has_a_worker_that_has_acknowledged_its_set_up()
    {
        var ready = pool.WhenReady();
        await Join(A);
        Assert.Equal(SetUp(1, 0), (await AcknowledgeUpTo<SetRoutes>(A))[0]);
        await Join(B);
        await AcknowledgeUpTo<SetRoutes>(A);

        Assert.InRange((await Status()).ReadyWorkers, 0, 1);
        Assert.False(ready.IsCompleted);

        Assert.Equal(SetUp(2, 0), (await AcknowledgeUpTo<SetRoutes>(B))[0]);
        await ready.WaitAsync(Deadline);
        Assert.Equal([cluster.SelfAddress, A.Address, B.Address], routes);
    }

    [Fact]
    public async Task A_lost_workers_region_has_no_route_and_the_others_are_told()
    {
        await Form();
        pool.Watch(new Listener(TestActor));

        cluster.Silent.Add(A.Address);
        await Publish(new ClusterEvent.UnreachableMember(MemberOf(A)));

        await ExpectMsgAsync("lost 1");
        var told = (SetRoutes)(await AcknowledgeUpTo<SetRoutes>(B))[^1];
        Assert.Equal([0, null, 2], told.Addresses.Select(address => (int?)address?.Port));
        Assert.Equal([cluster.SelfAddress, null, B.Address], routes);
        Assert.Equal(["fell silent", null], (await Status()).Assignments.Select(each => each.Loss?.Cause));
    }

    [Fact]
    public async Task A_spare_takes_over_with_the_latest_broadcasts_that_are_to_be_replayed()
    {
        await Form();
        await Join(Spare);
        pool.Watch(new Listener(TestActor));
        _ = pool.Broadcast("superseded", replay: true, _ => [new SwitchFault(0, true)]);
        _ = pool.Broadcast("superseded", replay: true, region => [new SwitchFault(10 + region, true)]);
        _ = pool.Broadcast("withdrawn", replay: true, _ => [new SwitchFault(1, true)]);
        _ = pool.Broadcast("withdrawn", replay: false, _ => [new SwitchFault(1, false)]);
        Assert.Equal(2, (await Status()).Assignments.Count);

        Stop(B);

        await ExpectMsgAsync("lost 2");
        await ExpectMsgAsync("assigned 2");
        Assert.Equal([SetUp(2, 1), new SwitchFault(12, true)], (await AcknowledgeUpTo<SetRoutes>(Spare))[..^1]);
        Assert.Equal([cluster.SelfAddress, A.Address, Spare.Address], routes);
    }

    [Fact]
    public async Task A_broadcast_waits_for_every_worker_but_not_for_one_that_is_lost()
    {
        await Form();

        var acks = pool.Broadcast("key", replay: false, _ => [new SilenceNodes()]);
        await AcknowledgeUpTo<SilenceNodes>(A);
        await Status();
        Assert.False(acks.IsCompleted);
        Stop(B);

        Assert.Equal(["worker1"], (await acks.WaitAsync(Deadline)).OfType<CommandAck>().Select(ack => ack.Worker));
    }

    [Fact]
    public async Task A_broadcast_fails_with_the_error_that_kept_its_commands_from_being_made()
    {
        await Form();
        var unreadable = Enumerable.Range(0, 1).Select<int, Command>(_ => throw new IOException("unreadable"));

        var acks = pool.Broadcast("key", replay: false, _ => unreadable);

        Assert.Equal("unreadable", (await Assert.ThrowsAsync<IOException>(() => acks.WaitAsync(Deadline))).Message);
    }

    [Fact]
    public async Task Waiting_task_reports_are_fetched_and_passed_on_once()
    {
        await Form();
        pool.Watch(new Listener(TestActor));

        foreach (var report in (byte[])[7, 8])
        {
            pool.OnReportsWaiting(B.Address);
            var batch = await NextNewBatch(B);
            Assert.IsType<SendTaskReports>(Assert.Single(Samples.Decode(batch)));
            var ack = AckOf(B, batch) with { TaskReports = new[] { report } };
            pool.OnAck(B.Address, ack);
            pool.OnAck(B.Address, ack);
        }

        await ExpectMsgAsync("reports 2 7");
        await ExpectMsgAsync("reports 2 8");
    }

    [Fact]
    public async Task A_late_subscriber_hears_of_the_regions_that_are_vacant()
    {
        await Form();
        await Join(Spare);
        Stop(A);
        Stop(B);

        pool.Watch(new Listener(TestActor));

        await ExpectMsgAsync("lost 2");
    }

    [Fact]
    public async Task Stopping_tells_spares_too_and_a_worker_that_then_leaves_is_not_downed()
    {
        await Form();
        await Join(Spare);

        var stopped = Task.Factory.StartNew(() => pool.Stop(Deadline), TaskCreationOptions.LongRunning);
        await AcknowledgeUpTo<EndRun>(A);
        Stop(A);
        await AcknowledgeUpTo<EndRun>(B);
        Assert.False(stopped.IsCompleted);
        await AcknowledgeUpTo<EndRun>(Spare);

        await stopped;
        Assert.Empty(cluster.Calls);
    }

    /// <summary>A stand-in for a region's set-up commands that shows what it was made from.</summary>
    private static AddNeighbour SetUp(int region, int predecessors) => new(predecessors, "set-up", region);

    private static CommandAck AckOf(UniqueAddress worker, CommandBatch batch) =>
        new(batch.Number, $"worker{worker.Address.Port}", 0, null);

    private async Task Form()
    {
        await Join(A);
        await AcknowledgeUpTo<SetRoutes>(A);
        await Join(B);
        await AcknowledgeUpTo<SetRoutes>(A);
        await AcknowledgeUpTo<SetRoutes>(B);
        await pool.WhenReady().WaitAsync(Deadline);
    }

    private Task Join(UniqueAddress worker) => Publish(new ClusterEvent.MemberUp(MemberOf(worker)));

    private async Task Publish(ClusterEvent.IClusterDomainEvent change) => (await cluster.Subscriber).Tell(change);

    private void Stop(UniqueAddress worker) =>
        pool.OnFarewell(worker.Address, new Farewell(worker.Uid, LostContact: false));

    private Task<PoolStatus> Status() => pool.GetStatus().WaitAsync(Deadline);

    /// <summary>Acknowledges a worker's batches until one ends in the given command. Returns all the commands.</summary>
    private async Task<List<Command>> AcknowledgeUpTo<TLast>(UniqueAddress worker)
    {
        List<Command> commands = [];
        while (commands is not [.., TLast])
        {
            var batch = await NextNewBatch(worker);
            commands.AddRange(Samples.Decode(batch));
            pool.OnAck(worker.Address, AckOf(worker, batch));
        }

        return commands;
    }

    private readonly HashSet<(UniqueAddress Worker, long Number)> seen = [];

    private async Task<CommandBatch> NextNewBatch(UniqueAddress worker)
    {
        var batch = await cluster.NextBatch(worker);
        return seen.Add((worker, batch.Number)) ? batch : await NextNewBatch(worker);
    }

    private sealed class Listener(IActorRef probe) : IPoolListener
    {
        public void OnAssigned(int region) => probe.Tell($"assigned {region}");

        public void OnLost(int region, WorkerConnection worker) => probe.Tell($"lost {region}");

        public void OnTaskReports(int region, WorkerConnection worker, ReadOnlyMemory<byte> reports) =>
            probe.Tell($"reports {region} {reports.Span[0]}");
    }
}
