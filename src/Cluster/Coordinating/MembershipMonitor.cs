using Akka.Cluster;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Coordinating;

/// <summary>Decides which workers the coordinator can use, and records why each of the others was lost.</summary>
/// <remarks>
/// <para>
/// The <see cref="WorkerPool"/> owns the monitor and is its only caller. The pool passes on Akka's cluster events and
/// any worker's notice that it has left. It calls <see cref="DownUnreachableWorkers"/> after each of them and again at
/// <see cref="NextDeadline"/>, and then reads <see cref="Usable"/>. To down a member is Akka's term for expelling it.
/// </para>
/// <para>
/// The monitor takes the place of Akka's split-brain resolver, which keeps the majority and so could shut down the
/// coordinator. Here only the coordinator downs members, so its side of any network split carries on.
/// </para>
/// </remarks>
/// <param name="now">Time that stands still while this process is suspended.</param>
internal sealed class MembershipMonitor(
    IClusterMembership cluster,
    IMessageSender transport,
    PeerOptions options,
    Func<TimeSpan> now
)
{
    private readonly HashSet<UniqueAddress> members = [];
    private readonly Dictionary<UniqueAddress, WorkerLoss> losses = [];

    // For each worker that some member cannot reach, the time at which it will be downed unless it is reached again.
    private readonly Dictionary<UniqueAddress, TimeSpan> deadlines = [];

    /// <summary>
    /// The workers that have not been lost. This includes those that Akka still lists as joining, because Akka promotes
    /// no member while any member is unreachable, and a worker can run its nodes without being promoted.
    /// </summary>
    public IEnumerable<UniqueAddress> Usable => members.Where(worker => !losses.ContainsKey(worker));

    /// <summary>When the next unreachable worker is due to be downed. Null if every worker is reachable.</summary>
    public TimeSpan? NextDeadline => deadlines.Count > 0 ? deadlines.Values.Min() : null;

    public WorkerLoss LossOf(UniqueAddress worker) => losses[worker];

    public void OnEvent(ClusterEvent.IClusterDomainEvent change)
    {
        switch (change)
        {
            case ClusterEvent.IMemberEvent { Member: var member } when member.Address != cluster.SelfAddress:
                OnStatus(member);
                break;
            case ClusterEvent.UnreachableMember { Member.UniqueAddress: var worker } when Usable.Contains(worker):
                deadlines[worker] = now() + options.Silence;
                break;
            case ClusterEvent.ReachableMember { Member.UniqueAddress: var worker }:
                deadlines.Remove(worker);
                break;
        }
    }

    public void OnMembershipEnded(UniqueAddress worker, bool lostContact)
    {
        if (members.Contains(worker))
            Down(worker, lostContact ? "lost contact with the coordinator" : "stopped");
    }

    /// <summary>
    /// Downs every worker that has stopped answering the coordinator, and one that has been out of another worker's
    /// reach for too long.
    /// </summary>
    public void DownUnreachableWorkers()
    {
        // Akka's event does not say which member found a worker unreachable, so the local failure detector is asked.
        foreach (var worker in Usable.Where(worker => !cluster.IsResponsive(worker.Address)))
            Down(worker, "fell silent", options.Silence);

        if (!(NextDeadline <= now()))
            return;
        Down(deadlines.MinBy(entry => entry.Value).Key, "was out of another worker's reach");

        // The two ends of a broken connection report each other, and removing one of them is enough. The other gets
        // a new deadline, by which the report against it will have been withdrawn.
        foreach (var other in deadlines.Keys.ToList())
            deadlines[other] = now() + options.Silence;
    }

    /// <summary>Removes a worker from the cluster and tells it so. Does nothing if it is already lost.</summary>
    /// <param name="cause">Completes the sentence "Lost the worker, which ...".</param>
    public void Down(UniqueAddress worker, string cause, TimeSpan silentFor = default)
    {
        if (!TryRecordLoss(worker, cause, silentFor))
            return;

        // The worker must be told first, because Akka sends nothing to a member that it has removed.
        transport.Send(worker.Address, new MembershipEnded(worker.Uid, LostContact: true));
        transport.Flush();
        cluster.Down(worker.Address);
    }

    private void OnStatus(Member member)
    {
        var worker = member.UniqueAddress;
        members.Add(worker);
        switch (member.Status)
        {
            case MemberStatus.Removed:
                members.Remove(worker);
                TryRecordLoss(worker, "stopped");
                break;
            case MemberStatus.Down:
                // If the monitor did not down this member, Akka did, because a new process joined from its address.
                TryRecordLoss(worker, "restarted");

                // Akka removes a downed member only once it is unreachable, and until then lets no new process join
                // from the same address.
                cluster.MarkTerminated(worker);
                break;
            case MemberStatus.Leaving or MemberStatus.Exiting:
                Down(worker, "stopped");
                break;
            case var _ when !losses.ContainsKey(worker) && !member.AppVersion.Equals(cluster.Version):
                options.Logger.Warning(
                    "Refused {Worker}, which runs Earshot {Version}",
                    HostPort.Of(member.Address).ToString(),
                    member.AppVersion.Version
                );
                Down(worker, "ran another version");
                break;
        }
    }

    private bool TryRecordLoss(UniqueAddress worker, string cause, TimeSpan silentFor = default)
    {
        deadlines.Remove(worker);
        return losses.TryAdd(worker, new WorkerLoss(cause, now(), silentFor));
    }
}
