using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Calls;

/// <summary>Takes a neighbour's reply, or null if it never came.</summary>
internal delegate void ReplyHandler(int neighbour, Message? reply);

/// <summary>The timer message that makes a task's <see cref="Outbox"/> look for calls to send again.</summary>
internal sealed record RetryAlarm(TaskId Task, TimeSpan Due);

/// <summary>
/// The calls that a node has made in one task and that have no reply yet.
/// <para>
/// <c>Exploration</c>, <c>Branch</c> and <c>Summation</c> call their neighbours through it, and
/// <see cref="Membership"/> hands it the replies and timer messages that come back. The radio can lose any packet, so
/// the outbox sends each call again until it is answered. A callee that must first ask other nodes answers "wait", and
/// is then polled at longer intervals.
/// </para>
/// <para>
/// Every call ends in bounded time. Its handler gets the reply, or null once the callee has been silent or busy for too
/// long. Only calls that are abandoned with their tree never reach their handler.
/// </para>
/// </summary>
internal sealed class Outbox(TaskId task, NodeSetup node, IRadioPort port, CallIds ids)
{
    // The calls are kept in order of id, so the first is the oldest.
    private readonly List<OpenCall> open = [];
    private TimeSpan? armedFor;

    /// <summary>How deep the task's tree may be, which scales every timeout.</summary>
    public int Depth { get; set; }

    private Timing Timing => node.Policy.Timing;

    /// <param name="notBefore">See <see cref="Packet.NotBefore"/>.</param>
    public void Call(int neighbour, Message body, ReplyHandler onReply, TimeSpan notBefore = default)
    {
        var call = new OpenCall(
            ids.Next(),
            neighbour,
            node.Hooks.Sending(task, neighbour, body),
            port.Now + Timing.CallTimeout(Depth),
            onReply
        )
        {
            NotBefore = notBefore,
        };
        open.Add(call);
        Transmit(call);
        Arm(call.Due);
    }

    /// <summary>
    /// Handles a "wait". The callee is alive and working on the call, so it is polled less and less often.
    /// </summary>
    public void OnWait(int neighbour, long callId)
    {
        if (Find(neighbour, callId) is not { Unanswered: > 0 } call)
            return;
        call.Unanswered = 0;
        call.PollInRetries = Timing.NextPoll(call.PollInRetries, Depth);
        call.Due = port.Now + (call.PollInRetries * Timing.RetryAfter);
    }

    /// <summary>
    /// Closes a call and passes the reply to its handler. A duplicate of the reply finds no open call, so no reply is
    /// used twice.
    /// </summary>
    public void OnReply(int neighbour, long callId, Message? reply)
    {
        if (Find(neighbour, callId) is { } call && open.Remove(call))
            call.OnReply(neighbour, reply);
    }

    public void OnAlarm(RetryAlarm alarm)
    {
        if (alarm.Due != armedFor)
            return;
        armedFor = null;
        if (open.Count == 0)
            return;

        var now = port.Now;
        if (NextDue() <= now)
            RetryOrGiveUpAll(now);
        if (open.Count > 0)
            Arm(NextDue());
    }

    public void AbandonAll() => open.Clear();

    private TimeSpan NextDue()
    {
        var next = TimeSpan.MaxValue;
        foreach (var call in open)
            next = call.Due < next ? call.Due : next;
        return next;
    }

    private void RetryOrGiveUpAll(TimeSpan now)
    {
        foreach (var call in open.FindAll(call => call.Due <= now))
            RetryOrGiveUp(call, now);
    }

    private void RetryOrGiveUp(OpenCall call, TimeSpan now)
    {
        if (call.Unanswered >= Timing.Attempts || now >= call.Deadline)
        {
            if (call.Body is not null)
                node.Log.GaveUp(node.Address, task, call.Neighbour, call.Body);
            OnReply(call.Neighbour, call.Id, null);
        }
        else if (open.Contains(call))
        {
            // After a "wait", the next sending is a poll and is not counted as a retry.
            var isRetry = call.Unanswered > 0;
            if (Transmit(call) && isRetry)
                node.Counters.For(task).Retries++;
        }
    }

    private bool Transmit(OpenCall call)
    {
        call.Unanswered++;
        call.Due = port.Now + Timing.RetryAfter;
        return call.Body is null
            || port.Send(
                call.Neighbour,
                new Packet(task, PacketKind.Call, call.Id, open[0].Id, call.Body) { NotBefore = call.NotBefore }
            );
    }

    private void Arm(TimeSpan due)
    {
        if (armedFor <= due)
            return;
        armedFor = due;
        port.SetTimer(due - port.Now, new RetryAlarm(task, due));
    }

    private OpenCall? Find(int neighbour, long callId)
    {
        foreach (var call in open)
        {
            if (call.Id == callId)
                return call.Neighbour == neighbour ? call : null;
        }

        return null;
    }

    private sealed class OpenCall(long id, int neighbour, Message? body, TimeSpan deadline, ReplyHandler onReply)
    {
        public long Id => id;

        public int Neighbour => neighbour;

        public Message? Body => body;

        public TimeSpan Deadline => deadline;

        public ReplyHandler OnReply => onReply;

        public TimeSpan NotBefore { get; init; }

        public TimeSpan Due { get; set; }

        public int Unanswered { get; set; }

        public int PollInRetries { get; set; } = 1;
    }
}

/// <summary>
/// Gives a node's calls increasing ids. The high bits hold the node's boot count, so ids also increase across a crash.
/// </summary>
internal sealed class CallIds(int boot)
{
    private long last = (long)boot << 40;

    public long Next() => ++last;
}
