using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Calls;

/// <summary>
/// One node's end of the calls of one task. A call is a request to a neighbour that is sent again until it is answered.
/// The <see cref="Outbox"/> holds the calls that the node makes, and the <see cref="Inbox"/> those that it receives.
/// </summary>
internal sealed class CallEndpoint(TaskId task, NodeSetup node, IRadioPort port, CallIds ids)
{
    public TaskId Task => task;

    public NodeSetup Node => node;

    public IRadioPort Port => port;

    public Inbox Inbox { get; } = new(task, node, port);

    public Outbox Outbox { get; } = new(task, node, port, ids);

    /// <inheritdoc cref="Outbox.Depth"/>
    public int Depth
    {
        get => Outbox.Depth;
        set => Outbox.Depth = value;
    }

    public void Call(int neighbour, Message body, ReplyHandler onReply) => Outbox.Call(neighbour, body, onReply);

    /// <summary>
    /// Calls several neighbours, and passes on their replies once each has answered or timed out. The replies are in
    /// the order of the neighbours, with null for one that timed out.
    /// </summary>
    public void CallAll(int[] neighbours, Message body, Action<Message?[]> onReplies)
    {
        if (neighbours.Length == 0)
        {
            onReplies([]);
            return;
        }

        var replies = new Message?[neighbours.Length];
        var missing = neighbours.Length;
        ReplyHandler collect = (neighbour, reply) =>
        {
            replies[Array.IndexOf(neighbours, neighbour)] = reply;
            if (--missing == 0)
                onReplies(replies);
        };
        foreach (var neighbour in neighbours)
            Call(neighbour, body, collect);
    }
}
