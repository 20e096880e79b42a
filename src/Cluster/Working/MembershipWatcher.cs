using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Earshot.Cluster.Transport;

namespace Earshot.Cluster.Working;

/// <summary>
/// Follows a worker's own membership in the cluster's events, and says when it begins and when it ends.
/// </summary>
internal sealed class MembershipWatcher(Peer self, Address coordinator, Action onJoined, Action onLost) : UntypedActor
{
    // It joins only once it listens, so that no event can be missed.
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

            // A worker that was put out while it was cut off got neither gossip nor a farewell.
            ThisActorSystemQuarantinedEvent refused => refused.RemoteAddress == coordinator,

            // When another worker missed the coordinator first, this one's own finding comes only as a change of the
            // reachability table, whose event is not public.
            _ => !self.IsResponsive(coordinator),
        };
}
