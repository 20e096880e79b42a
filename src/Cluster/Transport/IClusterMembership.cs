using Akka.Actor;
using Akka.Cluster;
using Akka.Util;

namespace Earshot.Cluster.Transport;

/// <summary>The part of Akka.Cluster that the coordinator needs to follow its workers and to remove them.</summary>
internal interface IClusterMembership
{
    Address SelfAddress { get; }

    /// <summary>The version of Earshot that this process runs.</summary>
    AppVersion Version { get; }

    /// <summary>Sends an actor every cluster event, beginning with events that describe the present members.</summary>
    void Subscribe(IActorRef subscriber);

    /// <summary>Whether another process answers this one's heartbeats. What others report does not count.</summary>
    bool IsResponsive(Address other);

    /// <summary>Marks a member as down, after which Akka never takes that member back.</summary>
    void Down(Address member);

    /// <summary>Makes Akka treat a member as unreachable at once, without waiting for missed heartbeats.</summary>
    void MarkTerminated(UniqueAddress member);
}
