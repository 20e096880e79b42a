namespace Earshot.Node.Messages;

/// <summary>Names a task by its place in the scenario.</summary>
internal readonly record struct TaskId(int Index);

internal enum PacketKind
{
    /// <summary>A request, sent again until it is answered.</summary>
    Call,

    /// <summary>The call has arrived, and its reply needs other nodes first.</summary>
    Wait,

    Reply,

    /// <summary>Asks a neighbour that fell silent whether it is back. Sent once, with no retry.</summary>
    Probe,

    Echo,
}

/// <summary>The unit that one node sends to a neighbour.</summary>
/// <param name="CallId">Matches a wait or a reply to its call, and lets the receiver recognise a repeated call.</param>
/// <param name="Settled">The caller needs no reply to any call with a lower id, so those can be forgotten.</param>
internal sealed record Packet(TaskId Task, PacketKind Kind, long CallId = 0, long Settled = 0, Message? Body = null)
{
    /// <summary>
    /// Asks the sender's own radio not to contend for a shared channel before this time. It is not sent.
    /// </summary>
    public TimeSpan NotBefore { get; init; }
}
