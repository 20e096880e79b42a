using Akka.Actor;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Transport;

/// <summary>Sends messages to other processes, each at most once. Any thread may call it.</summary>
internal interface IMessageSender
{
    /// <summary>Queues a message, which may wait a moment so that it can leave together with others.</summary>
    void Send(Address to, ClusterMessage message);

    /// <summary>Hands all queued messages to Akka now.</summary>
    void Flush();
}
