using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Earshot.Cluster.Transport;

namespace Earshot.Cluster.Working;

/// <summary>
/// Joins the cluster for a <see cref="WorkerSession"/>, and tells the session when it has joined and when it has lost
/// contact with the coordinator.
/// </summary>
internal sealed class MembershipWatcher(Peer self, Address coordinator, Action onJoined, Action onLost) : UntypedActor
{
    // Subscribing comes before joining, so that no event can be missed.
    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(ThisActorSystemQuarantinedEvent));
        self.Subscribe(Self);
        self.Cluster.Join(coordinator);
    }

    protected override void OnReceive(object message)
    {
        if (EndsMembership(message))
        {
            onLost();
            Context.Stop(Self);
        }
        else if (message is ClusterEvent.IMemberEvent change && change.Member.Address == coordinator)
        {
            onJoined();
        }
    }

    private bool EndsMembership(object message) =>
        message switch
        {
            ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } member } =>
                member.UniqueAddress == self.Cluster.SelfUniqueAddress || member.Address == coordinator,

            // If this worker was downed while it was cut off, it never heard about that. It finds out when the
            // coordinator refuses its next connection.
            ThisActorSystemQuarantinedEvent refused => refused.RemoteAddress == coordinator,

            // If another worker found the coordinator unreachable first, this worker's own finding arrives only as an
            // event whose type is not public. So the failure detector is checked on every other event.
            _ => !self.IsResponsive(coordinator),
        };
}
