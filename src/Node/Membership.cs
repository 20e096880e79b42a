using System.Diagnostics.CodeAnalysis;
using Earshot.Node.Calls;
using Earshot.Node.Messages;

namespace Earshot.Node;

/// <summary>Checks whether a task has gone quiet.</summary>
internal sealed record LeaseAlarm(TaskId Task, TimeSpan Due);

/// <summary>
/// All that a node holds for one task. It routes each call to the stage that the node is in:
/// <see cref="Exploration"/> finds a parent, <see cref="Branch"/> fixes the tree and <see cref="Summation"/> sums over it.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Leaving the task disposes of the summation.")]
internal sealed class Membership(Exchange exchange, Action<TaskId> leave)
{
    private Exploration? exploration;
    private Branch? branch;
    private Summation? summation;
    private TimeSpan lastHeard;
    private TimeSpan? leaseEnds;
    private TimeSpan interval;

    private TimeSpan Lease => exchange.Node.Policy.Timing.Lease(exchange.Depth) + interval;

    public void OnPacket(int from, Packet packet)
    {
        lastHeard = exchange.Port.Now;
        var caller = new Caller(from, packet.CallId);
        switch (packet.Kind)
        {
            case PacketKind.Call when exchange.Inbox.Admit(caller, packet.Settled):
                OnCall(caller, BodyOf(from, packet));
                exchange.Inbox.Acknowledge(caller);
                break;
            case PacketKind.Wait:
                exchange.Outbox.OnWait(from, packet.CallId);
                break;
            case PacketKind.Reply:
                exchange.Outbox.OnReply(from, packet.CallId, BodyOf(from, packet));
                break;
            case PacketKind.Echo:
                summation?.OnEcho(from);
                break;
        }

        if (leaseEnds is null)
            RenewLease();
    }

    public void OnAlarm(RetryAlarm alarm) => exchange.Outbox.OnAlarm(alarm);

    /// <summary>A task whose end never reaches this node is forgotten all the same.</summary>
    public void OnAlarm(LeaseAlarm alarm)
    {
        if (alarm.Due != leaseEnds)
            return;
        if (exchange.Port.Now - lastHeard >= Lease)
            Leave();
        else
            RenewLease();
    }

    private Message? BodyOf(int from, Packet packet) =>
        packet.Body is null ? null : exchange.Node.Conduct.Receiving(exchange.Task, from, packet.Body);

    private void OnCall(Caller caller, Message? body)
    {
        if (body is Explore offer && offer.Epoch > (exploration?.Epoch ?? long.MinValue) && Exploration.Welcomes(exchange.Node, offer))
            BeginEpoch(caller, offer);

        if (exploration is null || body is not TreeCall call || call.Epoch != exploration.Epoch)
            exchange.Inbox.Answer(caller, Verdict.No);
        else if (call is Explore another && branch is null && Exploration.Welcomes(exchange.Node, another))
            exploration.OnOffer(caller, another);
        else if (call is Greet)
            exchange.Inbox.Answer(caller, branch is { IsMember: true } ? Verdict.Yes : Verdict.No);
        else if (caller.Address != exploration.Seat.Parent || !OnParentsCall(caller, call, exploration))
            exchange.Inbox.Answer(caller, call is Enrol ? Census.Empty : Verdict.No);
    }

    /// <summary>Only a node's one parent gets its words, which is why no node is counted twice.</summary>
    private bool OnParentsCall(Caller parent, TreeCall call, Exploration explored)
    {
        switch (call)
        {
            case Enrol enrol when branch is null:
                branch = new Branch(exchange, explored.Seat, explored.Suitors);
                branch.OnEnrol(parent, enrol);
                return true;
            case Admit admit when branch is not null && summation is null:
                branch.OnAdmit(parent, admit);
                return true;
            case Muster muster when branch is { IsMember: true } && summation is null:
                branch.OnMuster(parent, muster);
                return true;
            case Collect collect when branch is { IsMember: true }:
                summation ??= new Summation(exchange, explored.Epoch, branch, explored.Silent);
                return summation.TryCollect(parent, collect);
            case Close close:
                exchange.CallAll(branch?.Enrolled ?? [], close, _ =>
                {
                    exchange.Inbox.Answer(parent, Verdict.Yes);
                    Leave();
                });
                return true;
            default:
                return false;
        }
    }

    private void BeginEpoch(Caller first, Explore offer)
    {
        DropTree();
        exchange.Inbox.RefuseUnanswered(except: first);
        (exchange.Depth, interval) = (offer.Scope.MaxHops, offer.Scope.Interval);
        exploration = new Exploration(exchange, offer.Epoch);
    }

    private void DropTree()
    {
        exchange.Outbox.AbandonAll();
        summation?.Dispose();
        (branch, summation) = (null, null);
    }

    private void RenewLease()
    {
        leaseEnds = lastHeard + Lease;
        exchange.Port.SetTimer(leaseEnds.Value - exchange.Port.Now, new LeaseAlarm(exchange.Task, leaseEnds.Value));
    }

    private void Leave()
    {
        DropTree();
        exchange.Inbox.RefuseUnanswered();
        leave(exchange.Task);
    }
}
