using Akka.Cluster;
using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Transport;
using static Akka.Cluster.ClusterEvent;
using static Earshot.Cluster.Tests.FakeCluster;

namespace Earshot.Cluster.Tests;

public sealed class MembershipMonitorTests
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(8);
    private static readonly UniqueAddress A = Process(1);
    private static readonly UniqueAddress B = Process(2);

    private readonly FakeCluster cluster = new();
    private readonly MembershipMonitor monitor;
    private TimeSpan now = TimeSpan.FromSeconds(100);

    public MembershipMonitorTests()
    {
        monitor = new MembershipMonitor(cluster, cluster, new PeerOptions { Silence = Silence }, () => now);
        monitor.OnEvent(new MemberUp(MemberOf(A)));
        monitor.OnEvent(new MemberUp(MemberOf(B)));
    }

    [Fact]
    public void A_worker_is_usable_while_it_is_still_joining_and_the_coordinator_is_not_a_worker()
    {
        monitor.OnEvent(new MemberUp(MemberOf(Process(0))));
        monitor.OnEvent(new MemberJoined(MemberOf(Process(3), MemberStatus.Joining)));

        Assert.Equal([A, B, Process(3)], monitor.Usable);
    }

    [Fact]
    public void A_worker_of_another_version_is_told_before_it_is_downed_and_only_once()
    {
        monitor.OnEvent(new MemberJoined(MemberOf(Process(3), MemberStatus.Joining, "1.0.1")));
        monitor.OnEvent(new MemberUp(MemberOf(Process(3), MemberStatus.Up, "1.0.1")));

        Assert.Equal([A, B], monitor.Usable);
        Assert.Equal("ran another version", monitor.LossOf(Process(3)).Cause);
        Assert.Equal(["MembershipEnded 3", "flush", "down 3"], cluster.Calls);
    }

    [Fact]
    public void A_worker_that_stops_answering_the_coordinator_is_downed_without_a_further_wait()
    {
        cluster.Silent.Add(A.Address);

        monitor.DownUnreachableWorkers();

        Assert.Equal([B], monitor.Usable);
        Assert.Equal(new WorkerLoss("fell silent", now, Silence), monitor.LossOf(A));
        Assert.Contains("down 1", cluster.Calls);
    }

    [Fact]
    public void A_worker_that_only_another_worker_cannot_reach_is_downed_at_its_deadline()
    {
        monitor.OnEvent(new UnreachableMember(MemberOf(A)));
        Assert.Equal(now + Silence, monitor.NextDeadline);

        Pass(Silence - TimeSpan.FromTicks(1));
        Assert.Equal([A, B], monitor.Usable);

        Pass(TimeSpan.FromTicks(1));
        Assert.Equal([B], monitor.Usable);
        Assert.Equal("was out of another worker's reach", monitor.LossOf(A).Cause);
        Assert.Null(monitor.NextDeadline);
    }

    [Fact]
    public void Of_two_workers_that_cannot_reach_each_other_only_one_is_downed()
    {
        monitor.OnEvent(new UnreachableMember(MemberOf(A)));
        monitor.OnEvent(new UnreachableMember(MemberOf(B)));

        Pass(Silence);
        Pass(Silence / 2);
        var survivor = Assert.Single(monitor.Usable);
        monitor.OnEvent(new ReachableMember(MemberOf(survivor)));
        Pass(Silence);

        Assert.Equal([survivor], monitor.Usable);
    }

    [Fact]
    public void A_worker_that_stays_unreachable_after_the_other_has_gone_is_downed_too()
    {
        monitor.OnEvent(new UnreachableMember(MemberOf(A)));
        monitor.OnEvent(new UnreachableMember(MemberOf(B)));

        Pass(Silence);
        Pass(Silence);

        Assert.Empty(monitor.Usable);
    }

    [Fact]
    public void A_worker_that_is_already_lost_gets_no_deadline()
    {
        monitor.OnMembershipEnded(A, lostContact: false);

        monitor.OnEvent(new UnreachableMember(MemberOf(A)));

        Assert.Null(monitor.NextDeadline);
    }

    [Theory]
    [InlineData(true, "lost contact with the coordinator")]
    [InlineData(false, "stopped")]
    public void A_worker_that_ends_its_membership_gives_the_cause_and_later_events_do_not_change_it(
        bool lostContact,
        string cause
    )
    {
        monitor.OnMembershipEnded(A, lostContact);
        monitor.OnEvent(new MemberDowned(MemberOf(A, MemberStatus.Down)));
        monitor.OnEvent(new MemberRemoved(MemberOf(A, MemberStatus.Removed), MemberStatus.Down));

        Assert.Equal([B], monitor.Usable);
        Assert.Equal(cause, monitor.LossOf(A).Cause);
    }

    [Fact]
    public void An_end_of_membership_from_an_earlier_process_at_the_same_address_is_ignored()
    {
        monitor.OnMembershipEnded(Process(1, uid: 7), lostContact: true);

        Assert.Equal([A, B], monitor.Usable);
        Assert.Empty(cluster.Calls);
    }

    [Fact]
    public void A_worker_that_leaves_is_downed()
    {
        monitor.OnEvent(new MemberLeft(MemberOf(A, MemberStatus.Leaving)));

        Assert.Equal("stopped", monitor.LossOf(A).Cause);
        Assert.Contains("down 1", cluster.Calls);
    }

    [Fact]
    public void A_restarted_worker_frees_its_address_for_the_new_process()
    {
        var restarted = Process(1, uid: 2);

        monitor.OnEvent(new MemberDowned(MemberOf(A, MemberStatus.Down)));
        monitor.OnEvent(new MemberJoined(MemberOf(restarted, MemberStatus.Joining)));

        Assert.Equal([B, restarted], monitor.Usable);
        Assert.Equal("restarted", monitor.LossOf(A).Cause);
        Assert.Equal(["terminated 1"], cluster.Calls);
    }

    private void Pass(TimeSpan time)
    {
        now += time;
        monitor.DownUnreachableWorkers();
    }
}
