using Akka.Actor;
using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Node.Tree;

namespace Earshot.Node;

/// <summary>
/// The actor for one sensor node. Every node of the network is one of these, started by <c>Region</c>.
/// <para>
/// It knows only its <see cref="NodeSetup"/>, and reaches other nodes only through its <see cref="IRadioPort"/>. It
/// holds no protocol logic beyond routing: it keeps one <see cref="Membership"/> for each task that it has joined, and
/// passes that task's packets and timer messages to it. An acceptable <see cref="Explore"/> offer makes it join a task.
/// Any other call about an unknown task is refused, and a probe always gets an echo.
/// </para>
/// <para>
/// A crash restarts the actor, which loses all memberships. Only what is in the setup survives.
/// </para>
/// </summary>
internal sealed class SensorActor : UntypedActor
{
    private readonly NodeSetup node;
    private readonly IRadioPort port;
    private readonly CallIds callIds;
    private Dictionary<TaskId, Membership>? tasks;

    public SensorActor(NodeSetup node, IRadioPort port)
    {
        (this.node, this.port) = (node, port);
        callIds = new CallIds(node.Counters.Boots++);
        node.Counters.OpenTasks = 0;
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ReceivedPacket received:
                OnPacket(received.From, received.Packet);
                break;
            case RetryAlarm alarm:
                Find(alarm.Task)?.OnAlarm(alarm);
                break;
            case LeaseAlarm alarm:
                Find(alarm.Task)?.OnAlarm(alarm);
                break;
            case UnreadablePacket unreadable:
                node.Counters.For(unreadable.Task).Rejected++;
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void OnPacket(int from, Packet packet)
    {
        if (packet.Kind == PacketKind.Probe)
            port.Send(from, new Packet(packet.Task, PacketKind.Echo));
        else if (Find(packet.Task) is { } membership)
            membership.OnPacket(from, packet);
        else if (packet is { Kind: PacketKind.Call, Body: Explore offer } && Exploration.Accepts(node, offer))
            Join(packet.Task).OnPacket(from, packet);
        else if (packet.Kind == PacketKind.Call)
            port.Send(from, new Packet(packet.Task, PacketKind.Reply, packet.CallId, Body: Ack.No));
    }

    private Membership? Find(TaskId task) => tasks?.GetValueOrDefault(task);

    private Membership Join(TaskId task)
    {
        tasks ??= [];
        node.Counters.OpenTasks++;
        return tasks[task] = new Membership(new CallEndpoint(task, node, port, callIds), Leave);
    }

    private void Leave(TaskId task)
    {
        if (tasks!.Remove(task))
            node.Counters.OpenTasks--;
    }
}
