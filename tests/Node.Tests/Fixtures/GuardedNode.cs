using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;
using Earshot.Node.Tree;

namespace Earshot.Node.Tests;

/// <summary>One node's guard at a place in a tree. The test plays the node's neighbours.</summary>
internal sealed class GuardedNode
{
    private readonly FakePort port = new();
    private readonly List<(int To, Packet Packet)> open = [];
    private readonly CallEndpoint calls;

    /// <param name="parent">Negative at the root.</param>
    public GuardedNode(NodeSetup node, int parent, int[] children, long epoch = 1, TaskId task = default)
    {
        calls = new CallEndpoint(task, node, port, new CallIds(0));
        Branch = new Branch(calls, epoch, new TreeEntry(new Rank(1, 1, node.Address), parent), children);
        Guard = Fixture.GuardOf(node, task, Branch);
    }

    public Branch Branch { get; }

    public ISumGuard Guard { get; }

    /// <summary>The guard's answers to the calls that it has taken, in order.</summary>
    public List<Message> Answers { get; } = [];

    /// <summary>The guard's own calls that have had no reply yet.</summary>
    public (int To, Message Body)[] OpenCalls
    {
        get
        {
            open.AddRange(port.TakeSent());
            return [.. open.Select(call => (call.To, call.Packet.Body))];
        }
    }

    public bool SetUp(TreeCall call) => Guard.TrySetUp(call, Answers.Add);

    public bool Ask(int from, TreeCall call) => Guard.TryAnswer(from, call, Answers.Add);

    /// <summary>Ends the oldest open call to a neighbour. A null reply is one that never came.</summary>
    public void Reply(int neighbour, Message reply)
    {
        var at = Array.FindIndex(OpenCalls, call => call.To == neighbour);
        var id = open[at].Packet.CallId;
        open.RemoveAt(at);
        calls.Outbox.OnReply(neighbour, id, reply);
    }
}
