using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Summing;
using Earshot.Node.Tree;

namespace Earshot.Node;

/// <summary>The timer message that makes a node check whether it has heard anything of a task lately.</summary>
internal sealed record LeaseAlarm(TaskId Task, TimeSpan Due);

/// <summary>
/// One node's state in one task. <see cref="SensorActor"/> creates it when the task's first offer arrives, and passes
/// it all packets and timer messages of that task.
/// <para>
/// It is a state machine. While exploring, the node looks for its best parent (<see cref="Exploration"/>). Once
/// enrolled, it has a fixed place in the tree (<see cref="Branch"/>), and the scheme's <see cref="ISumGuard"/> is set
/// up. While summing, it answers its parent's requests for frames (<see cref="Summation"/>). Each state handles its own
/// calls and refuses all others. An offer to join a newer tree, which is one with a higher epoch, leads from any state
/// back to exploring.
/// </para>
/// <para>
/// The membership ends when the parent sends <see cref="Close"/>, or when its lease runs out because the node has heard
/// nothing of the task for too long.
/// </para>
/// </summary>
internal sealed class Membership(CallEndpoint calls, Action<TaskId> leave)
{
    private State state = State.Idle;
    private TimeSpan lastHeard;
    private TimeSpan? leaseEnds;
    private TimeSpan interval;
    private bool isGroup;
    private bool treeWasActive;

    // A node that restarts while a tree forms can take its own child for its parent. So that no RootQuery goes round
    // such a circle for ever, a node passes on only one at a time.
    private bool awaitsRoot;

    private TimeSpan Lease => calls.Node.Policy.Timing.Lease(calls.Depth) + interval;

    public void OnPacket(int from, Packet packet)
    {
        lastHeard = calls.Port.Now;
        var caller = new Caller(from, packet.CallId);
        switch (packet.Kind)
        {
            case PacketKind.Call when calls.Inbox.Admit(caller, packet.Settled):
                OnCall(caller, BodyOf(from, packet));
                calls.Inbox.Acknowledge(caller);
                break;
            case PacketKind.Wait:
                calls.Outbox.OnWait(from, packet.CallId);
                break;
            case PacketKind.Reply:
                calls.Outbox.OnReply(from, packet.CallId, BodyOf(from, packet));
                break;
            case PacketKind.Echo:
                (state as Summing)?.Summation.OnEcho(from);
                break;
        }

        if (leaseEnds is null)
            RenewLease();
    }

    public void OnAlarm(RetryAlarm alarm) => calls.Outbox.OnAlarm(alarm);

    /// <summary>
    /// Leaves the task if nothing has been heard of it for a whole lease. A node thus forgets a task even if the
    /// <see cref="Close"/> call never reaches it.
    /// </summary>
    public void OnAlarm(LeaseAlarm alarm)
    {
        if (alarm.Due != leaseEnds)
            return;
        if (calls.Port.Now - lastHeard >= Lease)
            Leave();
        else
            RenewLease();
    }

    private Message? BodyOf(int from, Packet packet) =>
        packet.Body is null ? null : calls.Node.Hooks.Receiving(calls.Task, from, packet.Body);

    private void OnCall(Caller caller, Message? body)
    {
        if (body is Explore offer && offer.Epoch > state.Epoch && Exploration.Accepts(calls.Node, offer))
            StartExploring(caller, offer);

        if (body is RootQuery query)
        {
            OnRootQuery(caller, query);
        }
        else if (body is TreeCall call && call.Epoch == state.Epoch)
        {
            treeWasActive = true;
            if (!TryHandle(caller, call))
                calls.Inbox.Answer(caller, call is Enrol ? SubtreeReport.Empty : Ack.No);
        }
        else
        {
            calls.Inbox.Answer(caller, Ack.No);
        }
    }

    /// <summary>
    /// Answers whether the task still has a query node. If the node's own standby asks, and a call has come down the
    /// tree since it last asked, the answer is yes and takes no radio traffic. Otherwise the question goes to the
    /// parent. A root says yes to a neighbour. It says no to its own standby, because a node that stands by runs no
    /// query actor, so its tree is an old one.
    /// </summary>
    private void OnRootQuery(Caller caller, RootQuery query)
    {
        var fromOwnStandby = caller.Address < 0;
        if (fromOwnStandby && treeWasActive)
        {
            treeWasActive = false;
            calls.Inbox.Answer(caller, Ack.Yes);
        }
        else if (state.Parent is >= 0 and var parent && !awaitsRoot)
        {
            awaitsRoot = true;
            calls.Call(parent, query, (_, reply) =>
            {
                awaitsRoot = false;
                calls.Inbox.Answer(caller, reply as Ack ?? Ack.No);
            });
        }
        else
        {
            calls.Inbox.Answer(caller, state.Parent < 0 && !fromOwnStandby ? Ack.Yes : Ack.No);
        }
    }

    private bool TryHandle(Caller caller, TreeCall call) =>
        state switch
        {
            Exploring exploring => WhileExploring(exploring, caller, call),
            Summing summing => WhileSumming(summing, caller, call),
            Enrolled enrolled => WhileEnrolled(enrolled, caller, call),
            _ => false,
        };

    private bool WhileExploring(Exploring now, Caller caller, TreeCall call)
    {
        var (node, exploration) = (calls.Node, now.Exploration);
        var fromParent = caller.Address == exploration.Entry.Parent;
        switch (call)
        {
            case Explore offer when Exploration.Accepts(node, offer):
                exploration.OnOffer(caller, offer);
                return true;
            case Enrol enrol when fromParent:
                var branch = new Branch(calls, now.Epoch, exploration.Entry, exploration.CandidateChildren)
                {
                    IsGroup = isGroup,
                };
                state = new Enrolled(
                    exploration,
                    branch,
                    node.Policy.Scheme.Masking.GuardFor(node.Policy.Code, node.Secrets, calls.Task, branch)
                );
                branch.OnEnrol(caller, enrol);
                return true;
            case Close close when fromParent:
                OnClose(caller, close, []);
                return true;
            default:
                return false;
        }
    }

    private bool WhileEnrolled(Enrolled now, Caller caller, TreeCall call)
    {
        if (call is MemberQuery or Close || !now.IsParent(caller))
            return WhileInTree(now, caller, call);
        switch (call)
        {
            case Admit admit:
                now.Branch.OnAdmit(caller, admit);
                return true;
            case Collect when now.Branch.IsMember:
                state = new Summing(now, new Summation(calls, now.Branch, now.Guard, now.Exploration.Silent));
                return TryHandle(caller, call);
            default:
                return (now.Branch.IsMember && SetUpGuard(now.Guard, caller, call)) || WhileInTree(now, caller, call);
        }
    }

    /// <summary>A node sends its words only to its one parent, so no node is counted twice in a sum.</summary>
    private bool WhileSumming(Summing now, Caller caller, TreeCall call) =>
        call is Collect batch && now.Place.IsParent(caller)
            ? now.Summation.TryCollect(caller, batch)
            : WhileInTree(now.Place, caller, call);

    private bool WhileInTree(Enrolled place, Caller caller, TreeCall call)
    {
        if (call is MemberQuery)
            calls.Inbox.Answer(caller, place.Branch.IsMember ? Ack.Yes : Ack.No);
        else if (call is Close close && place.IsParent(caller))
            OnClose(caller, close, place.Branch.Enrolled);
        else
            return AskGuard(place.Guard, caller, call);
        return true;
    }

    private bool AskGuard(ISumGuard guard, Caller neighbour, TreeCall call) =>
        guard.TryAnswer(neighbour.Address, call, reply => calls.Inbox.Answer(neighbour, reply));

    private bool SetUpGuard(ISumGuard guard, Caller parent, TreeCall call) =>
        guard.TrySetUp(call, reply => calls.Inbox.Answer(parent, reply));

    private void OnClose(Caller parent, Close close, int[] children) => calls.CallAll(children, close, _ =>
        {
            calls.Inbox.Answer(parent, Ack.Yes);
            Leave();
        });

    private void StartExploring(Caller first, Explore offer)
    {
        // The node's own query actor must learn that another query node has taken the task over.
        if (isGroup && state.Parent is < 0 and var query && first.Address >= 0)
            calls.Port.Send(query, new Packet(calls.Task, PacketKind.Call, Body: offer));
        DropTree();
        calls.Inbox.RefuseUnanswered(except: first);
        (calls.Depth, interval, isGroup) = (offer.Scope.MaxHops, offer.Scope.Interval, offer.Scope.IsGroup);
        state = new Exploring(new Exploration(calls, offer.Epoch));
    }

    private void DropTree()
    {
        calls.Outbox.AbandonAll();
        awaitsRoot = false;
        state.Release();
        state = State.Idle;
    }

    private void RenewLease()
    {
        leaseEnds = lastHeard + Lease;
        calls.Port.SetTimer(leaseEnds.Value - calls.Port.Now, new LeaseAlarm(calls.Task, leaseEnds.Value));
    }

    private void Leave()
    {
        DropTree();
        calls.Inbox.RefuseUnanswered();
        leave(calls.Task);
    }

    private record State(long Epoch)
    {
        public static State Idle { get; } = new(long.MinValue);

        /// <summary>Null while the node is in no tree, and negative at the root.</summary>
        public virtual int? Parent => null;

        /// <summary>Frees the state's ciphers.</summary>
        public virtual void Release() { }
    }

    private sealed record Exploring(Exploration Exploration) : State(Exploration.Epoch)
    {
        public override int? Parent => Exploration.Entry.Parent;
    }

    private sealed record Enrolled(Exploration Exploration, Branch Branch, ISumGuard Guard) : State(Exploration.Epoch)
    {
        public override int? Parent => Exploration.Entry.Parent;

        public bool IsParent(Caller caller) => caller.Address == Parent;

        public override void Release() => Guard.Dispose();
    }

    private sealed record Summing(Enrolled Place, Summation Summation) : State(Place.Epoch)
    {
        public override int? Parent => Place.Parent;

        public override void Release()
        {
            Summation.Dispose();
            Place.Release();
        }
    }
}
