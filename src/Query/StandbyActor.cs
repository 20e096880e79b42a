using Akka.Actor;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Query;

/// <summary>
/// Watches a group's query node from another member. Like a <see cref="QueryActor"/>, it talks only to its own node.
/// <para>
/// At intervals it sends that node a <see cref="RootQuery"/>. While calls keep coming down the tree, the node says yes
/// at once. Otherwise it passes the question up towards the root. After two noes in a row, the standby reports
/// <see cref="QueryNodeSilent"/>, and a query actor is started in its place.
/// </para>
/// <para>
/// It cannot tell a dead query node from one that is cut off, so there may then be two. That is safe, because each node
/// gives a frame to only one of them.
/// </para>
/// </summary>
internal sealed class StandbyActor(NodeSetup host, TaskRequest request, IRadioPort port, Action<QueryReport> report)
    : UntypedActor
{
    // A single refusal may only mean that a relay has died. A live query node forms a tree around it before the next
    // question.
    private const int NoesToTakeOver = 2;

    private long lastCall = (long)request.Attempt << 40;
    private int noes;

    /// <summary>
    /// The pause between two frames, and then as long as a query node takes to give up on a neighbour.
    /// </summary>
    private TimeSpan Period => request.Interval + (host.Policy.Timing.RetryAfter * host.Policy.Timing.Attempts);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Begin:
                port.SetTimer(Period, new TimeToAsk());
                break;
            case TimeToAsk:
                port.Send(
                    host.Address,
                    new Packet(request.Task, PacketKind.Call, ++lastCall, lastCall, new RootQuery())
                );
                break;
            case ReceivedPacket { Packet: { Kind: PacketKind.Reply } reply } when reply.CallId == lastCall:
                noes = reply.Body is Ack { Accepted: true } ? 0 : noes + 1;
                if (noes < NoesToTakeOver)
                    port.SetTimer(Period, new TimeToAsk());
                else
                    report(new QueryNodeSilent());
                break;
        }
    }

    private sealed record TimeToAsk;
}
