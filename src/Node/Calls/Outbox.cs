using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Calls;

/// <summary>Takes a neighbour's reply, or null if it never came.</summary>
internal delegate void ReplyHandler(int neighbour, Message? reply);

/// <summary>Wakes a task's <see cref="Outbox"/>.</summary>
internal sealed record RetryAlarm(TaskId Task, TimeSpan Due);

/// <summary>
/// A node's open calls in one task. Each is sent again until it is answered, and ends in bounded
/// time: with the reply, or with null once the callee has been silent or busy for too long.
/// </summary>
internal sealed class Outbox(TaskId task, NodeSetup node, IRadioPort port, CallIds ids)
{
    // In order of id, so the first is the oldest.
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

    /// <summary>The callee is alive and working, so it is asked less and less often.</summary>
    public void OnWait(int neighbour, long callId)
    {
        if (Find(neighbour, callId) is not { Unanswered: > 0 } call)
            return;
        call.Unanswered = 0;
        call.PollInRetries = Timing.NextPoll(call.PollInRetries, Depth);
        call.Due = port.Now + (call.PollInRetries * Timing.RetryAfter);
    }

    /// <summary>A second copy of a reply finds its call closed, so it is never used twice.</summary>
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
            // A caller that was told to wait is only polling, which is no retry.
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

/// <summary>Numbers a node's calls so that they only ever rise, across restarts too.</summary>
internal sealed class CallIds(int boot)
{
    private long last = (long)boot << 40;

    public long Next() => ++last;
}
