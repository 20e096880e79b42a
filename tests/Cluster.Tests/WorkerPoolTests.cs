using Akka.Actor;
using Akka.Cluster;
using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Running;
using Earshot.Radio.Clocks;
using static Earshot.Cluster.Tests.FakeCluster;

namespace Earshot.Cluster.Tests;

/// <summary>A pool of two regions. The tests play the workers.</summary>
public sealed class WorkerPoolTests : ManualTimeSpec
{
    private static readonly UniqueAddress A = Process(1);
    private static readonly UniqueAddress B = Process(2);
    private static readonly UniqueAddress Spare = Process(3);

    private readonly FakeCluster cluster = new();
    private readonly WorkerPoolClient pool;
    private Address[] routes = [];

    public WorkerPoolTests() =>
        pool = new WorkerPoolClient(Sys, () =>
            new WorkerPool(
                cluster,
                cluster,
                new PeerOptions(),
                () => Sys.Scheduler.Now - DateTimeOffset.UnixEpoch,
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
        pool.Subscribe(change => TestActor.Tell(change));

        cluster.Silent.Add(A.Address);
        await Publish(new ClusterEvent.UnreachableMember(MemberOf(A)));

        await ExpectMsgAsync(new RegionLost(1, A));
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
        pool.Subscribe(change => TestActor.Tell(change));
        _ = pool.Broadcast("superseded", replay: true, _ => [new SwitchFault(0, true)]);
        _ = pool.Broadcast("superseded", replay: true, region => [new SwitchFault(10 + region, true)]);
        _ = pool.Broadcast("withdrawn", replay: true, _ => [new SwitchFault(1, true)]);
        _ = pool.Broadcast("withdrawn", replay: false, _ => [new SwitchFault(1, false)]);
        Assert.Equal(2, (await Status()).Assignments.Length);

        Stop(B);

        await ExpectMsgAsync(new RegionLost(2, B));
        await ExpectMsgAsync(new RegionAssigned(2));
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

        Assert.Equal(["worker1"], (await acks.WaitAsync(Deadline)).Select(ack => ack.Worker));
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
        pool.Subscribe(change => TestActor.Tell(change));

        foreach (var report in (byte[])[7, 8])
        {
            pool.Receive(B.Address, new TaskReportsWaiting());
            var batch = await cluster.NextBatch(B);
            Assert.IsType<SendTaskReports>(Assert.Single(Samples.Decode(batch)));
            var ack = AckOf(B, batch) with { TaskReports = new[] { report } };
            pool.Receive(B.Address, ack);
            pool.Receive(B.Address, ack);
        }

        foreach (var report in (byte[])[7, 8])
            Assert.Equal([report], (await ExpectMsgAsync<TaskReportsArrived>()).Reports.ToArray());
    }

    [Fact]
    public async Task One_worker_can_be_asked_while_another_is_frozen_and_a_vacant_region_answers_null()
    {
        await Form();

        var (frozen, answered) = (pool.Ask(1, new SendReport()), pool.Ask(2, new SendReport()));
        await AcknowledgeUpTo<SendReport>(B);

        Assert.Equal("worker2", (await answered.WaitAsync(Deadline)).Worker);
        Stop(A);
        Assert.Null(await frozen.WaitAsync(Deadline));
        Assert.Null(await pool.Ask(1, new SendReport()).WaitAsync(Deadline));
    }

    [Fact]
    public async Task An_expelled_worker_is_downed_and_an_earlier_status_does_not_change()
    {
        await Form();
        var before = await Status();

        pool.Expel(A);

        var ended = (await Status()).Assignments[0];
        Assert.Equal(("worker1", "sent a malformed report"), (ended.Worker.Name, ended.Loss.Cause));
        Assert.Contains("down 1", cluster.Calls);
        Assert.Null(before.Assignments[0].Loss);
    }

    [Fact]
    public async Task A_worker_that_never_acknowledges_is_lost()
    {
        await Join(A);
        pool.Subscribe(change => TestActor.Tell(change));

        for (var attempt = 0; attempt < WorkerConnection.MostAttempts; attempt++)
        {
            await cluster.NextBatch(A);
            Advance(WorkerConnection.RetryAfter);
        }

        await ExpectMsgAsync(new RegionLost(1, A));
        Assert.Equal("took no orders", (await Status()).Assignments[0].Loss.Cause);
    }

    [Fact]
    public async Task A_worker_out_of_anothers_reach_is_lost_at_its_deadline_with_no_further_event()
    {
        await Form();
        pool.Subscribe(change => TestActor.Tell(change));
        await Publish(new ClusterEvent.UnreachableMember(MemberOf(B)));
        Assert.Equal(2, (await Status()).ReadyWorkers);

        Advance(PeerOptions.DefaultSilence);

        await ExpectMsgAsync(new RegionLost(2, B));
    }

    [Fact]
    public async Task A_worker_that_sends_a_malformed_task_report_is_expelled()
    {
        await Form();
        using var clock = new RealClock(Sys.Scheduler);
        using var deadline = new CancellationTokenSource(Deadline);
        var queries = new RemoteQueries(policy: null, placement: null, pool, ledger: null, clock, Deadline);
        queries.Watch(() => { });

        pool.Receive(B.Address, new TaskReportsWaiting());
        pool.Receive(B.Address, AckOf(B, await cluster.NextBatch(B)) with { TaskReports = new byte[] { 0xC1 } });
        clock.Run(() => queries.StateOf(2) != NodeState.Up, deadline.Token);

        Assert.Equal((NodeState.Up, NodeState.Awaited), (queries.StateOf(1), queries.StateOf(2)));
        Assert.Equal("sent a malformed report", (await Status()).Assignments[1].Loss.Cause);
    }

    [Fact]
    public async Task A_late_subscriber_hears_of_the_regions_that_are_vacant()
    {
        await Form();
        await Join(Spare);
        Stop(A);
        Stop(B);

        pool.Subscribe(change => TestActor.Tell(change));

        await ExpectMsgAsync(new RegionLost(2, B));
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
        pool.Receive(worker.Address, new MembershipEnded(worker.Uid, LostContact: false));

    private Task<PoolStatus> Status() => pool.GetStatus().WaitAsync(Deadline);

    /// <summary>Acknowledges a worker's batches until one ends in the given command. Returns the commands.</summary>
    private async Task<List<Command>> AcknowledgeUpTo<TLast>(UniqueAddress worker)
    {
        List<Command> commands = [];
        while (commands is not [.., TLast])
        {
            var batch = await cluster.NextBatch(worker);
            commands.AddRange(Samples.Decode(batch));
            pool.Receive(worker.Address, AckOf(worker, batch));
        }

        return commands;
    }
}
