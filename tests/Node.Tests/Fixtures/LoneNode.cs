using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Tests;

/// <summary>One node's <see cref="Membership"/> of a task, without an actor. The test plays its neighbours.</summary>
internal sealed class LoneNode
{
    public const int Parent = 1;

    private readonly FakePort port = new();
    private readonly List<(int To, Packet Packet)> sent = [];
    private readonly Membership membership;
    private long lastCall;

    public LoneNode(NodeSetup setup)
    {
        Setup = setup;
        membership = new(new CallEndpoint(Fixture.TheTask, setup, port, new CallIds(0)), _ => HasLeft = true);
    }

    public NodeSetup Setup { get; }

    public TaskCounters Counters => Setup.Counters.For(Fixture.TheTask);

    public bool HasLeft { get; private set; }

    /// <summary>The node's own calls that have had no reply yet, each once.</summary>
    public (int To, Message Body)[] OpenCalls =>
        [.. Sent(PacketKind.Call).DistinctBy(call => call.Packet.CallId).Select(call => (call.To, call.Packet.Body))];

    /// <summary>An offer from a neighbour that stands where the fixture puts it.</summary>
    public Explore Offer(int from, int hops = 1, int maxHops = 5, long epoch = 1) =>
        new(epoch, hops, Fixture.PlaceOf(from), new Scope(Setup.Policy.SchemeId, default, maxHops));

    /// <summary>Gives a way to get the node's reply, which is null until it has sent one.</summary>
    public Func<Message> Call(int from, Message call)
    {
        var id = ++lastCall;
        Receive(from, new Packet(Fixture.TheTask, PacketKind.Call, id, 0, call));
        return () => Sent(PacketKind.Reply).SingleOrDefault(reply => reply.Packet.CallId == id).Packet?.Body;
    }

    /// <summary>Makes a call, has each call that it sets off answered, and gives the node's reply.</summary>
    /// <param name="answer">From a neighbour to its reply, which is null if the neighbour is silent.</param>
    public Message Ask(int from, TreeCall call, Func<int, Message> answer = null)
    {
        var reply = Call(from, call);
        foreach (var (to, _) in answer is null ? [] : OpenCalls)
            Reply(to, answer(to));
        return reply();
    }

    /// <summary>Ends the oldest open call to a neighbour. A null reply is one that never came.</summary>
    public void Reply(int neighbour, Message reply)
    {
        var id = Sent(PacketKind.Call).First(call => call.To == neighbour).Packet.CallId;
        sent.RemoveAll(call => call.Packet.Kind == PacketKind.Call && call.Packet.CallId == id);
        Receive(neighbour, new Packet(Fixture.TheTask, PacketKind.Reply, id, Body: reply));
    }

    /// <summary>Joins a tree below <see cref="Parent"/>. Neighbours that are not named choose another parent.</summary>
    public LoneNode Join(int[] children = null, int[] silent = null, long epoch = 1)
    {
        Ask(Parent, Offer(Parent, epoch: epoch), to =>
            silent?.Contains(to) == true ? null : new Explored(children?.Contains(to) == true)
        );
        Assert.IsType<SubtreeReport>(Ask(Parent, new Enrol(epoch), ReportOf));
        return this;
    }

    /// <summary>What a child without children of its own reports.</summary>
    public SubtreeReport ReportOf(int child) =>
        Samples.ReportOf(new TreeEntry(new Rank(2, child, child), Setup.Address));

    public void Receive(int from, Packet packet) => membership.OnPacket(from, packet);

    public List<(int To, Packet Packet)> Sent(PacketKind kind)
    {
        sent.AddRange(port.TakeSent());
        return sent.FindAll(one => one.Packet.Kind == kind);
    }

    public void Advance(TimeSpan time) => port.Advance(time, alarm =>
        {
            if (alarm is RetryAlarm retry)
                membership.OnAlarm(retry);
            else
                membership.OnAlarm((LeaseAlarm)alarm);
        });
}
