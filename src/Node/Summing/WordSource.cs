using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;

namespace Earshot.Node.Summing;

/// <summary>
/// What a node makes its words from on one tree: its sensor, its secret noise and the scheme's guard.
/// </summary>
internal sealed class WordSource : IDisposable
{
    public WordSource(NodeSetup node, TaskId task, long epoch, ISumGuard guard)
    {
        (Node, Task, Guard) = (node, task, guard);
        Feed = node.Sensors.Open(task, node.Address);
        guard.StartSumming();
        node.Hooks.JoinedTree(task, epoch, guard.MaskKeys, Feed?.Format);
        Itself = [node.Address];
        Maker = new WordMaker(node.Policy, node.Secrets, task);
    }

    public NodeSetup Node { get; }

    public TaskId Task { get; }

    public ISumGuard Guard { get; }

    public WordMaker Maker { get; }

    /// <summary>Null if the node has no sensor for the task.</summary>
    public Feed? Feed { get; }

    /// <summary>A list of contributors that holds only this node. All batches share it.</summary>
    public int[] Itself { get; }

    public void Dispose() => Maker.Dispose();
}
