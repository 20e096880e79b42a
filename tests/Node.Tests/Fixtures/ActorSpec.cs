using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Tests;

/// <summary>
/// One actor with a probe for its radio. It runs on the calling thread and its timers fire only
/// when a spec says so, so no spec waits.
/// </summary>
public abstract class ActorSpec : TestKit
{
    private protected const int Self = 5;
    private protected static readonly TaskId Task = Fixture.TheTask;
    private protected static readonly NetworkPolicy Policy = Fixture.Paper();

    private readonly PriorityQueue<object, TimeSpan> timers = new();
    private readonly TestProbe air;
    private TimeSpan now;

    private protected ActorSpec()
    {
        air = CreateTestProbe();
        Port = new ProbePort(this);
    }

    private protected IRadioPort Port { get; }

    private protected IActorRef Actor { get; private set; }

    private protected static NodeSetup Setup(NetworkPolicy policy, params int[] neighbours) =>
        Fixture.NodeAt(Self, policy, neighbours) with
        {
            Position = default,
        };

    private protected void Start(Props props) => Actor = Sys.ActorOf(props.WithDispatcher(CallingThreadDispatcher.Id));

    /// <summary>Returns once the actor has handled all that it has been told.</summary>
    private protected void Settle() =>
        Actor.Ask<ActorIdentity>(new Identify(0), TimeSpan.FromMinutes(1)).GetAwaiter().GetResult();

    private protected void Tell(object message)
    {
        // A top-level actor holds messages back until it has started.
        Settle();
        Actor.Tell(message);
    }

    private protected void Answer(Sent call, Message reply) =>
        Tell(new ReceivedPacket(call.To, new Packet(Task, PacketKind.Reply, call.Packet.CallId, Body: reply)));

    private protected Sent Expect(int to, PacketKind kind)
    {
        var sent = air.ExpectMsg<Sent>(TimeSpan.FromMinutes(1));
        Assert.Equal((to, kind), (sent.To, sent.Packet.Kind));
        return sent;
    }

    private protected Sent ExpectCall<T>(int to)
    {
        var sent = Expect(to, PacketKind.Call);
        Assert.IsType<T>(sent.Packet.Body);
        return sent;
    }

    private protected T ExpectReply<T>(int to) => Assert.IsType<T>(Expect(to, PacketKind.Reply).Packet.Body);

    private protected void ExpectSilence()
    {
        Settle();
        air.Ref.Tell("nothing before this");
        air.ExpectMsg("nothing before this", TimeSpan.FromMinutes(1));
    }

    private protected void Advance(TimeSpan time)
    {
        var end = now + time;
        while (timers.TryPeek(out var alarm, out var due) && due <= end)
        {
            timers.Dequeue();
            now = due;
            Tell(alarm);
        }

        now = end;
    }

    private protected sealed record Sent(int To, Packet Packet);

    private sealed class ProbePort(ActorSpec spec) : IRadioPort
    {
        public TimeSpan Now => spec.now;

        public bool Send(int neighbour, Packet packet)
        {
            spec.air.Ref.Tell(new Sent(neighbour, packet));
            return true;
        }

        public void SetTimer(TimeSpan delay, object alarm) => spec.timers.Enqueue(alarm, spec.now + delay);
    }
}
