using Earshot.Emulation.Results;
using Earshot.Inputs.Text;

namespace Earshot.TestKit;

/// <summary>Something that happened to a task, as its query actor and the checker saw it.</summary>
public abstract class NetworkEvent
{
    private protected NetworkEvent(string task, TimeSpan time) => (Task, Time) = (task, time);

    /// <summary>The task's name.</summary>
    public string Task { get; }

    /// <summary>When it happened, on the network's clock.</summary>
    public TimeSpan Time { get; }
}

/// <summary>A task has its first tree, or a new one after a repair.</summary>
public sealed class TreeFormed : NetworkEvent
{
    internal TreeFormed(string task, TimeSpan time)
        : base(task, time) { }

    /// <summary>1 for the task's first tree, and one more for each repair.</summary>
    public int Number { get; internal init; }

    /// <summary>The ids of the nodes in the tree, the query node first.</summary>
    public IReadOnlyList<string> Nodes { get; internal init; } = [];

    /// <summary>The id of each node's parent. The query node has no entry.</summary>
    public IReadOnlyDictionary<string, string> Parents { get; internal init; } = new Dictionary<string, string>();

    /// <inheritdoc/>
    public override string ToString() => $"{Task}: tree {Number} has formed, of {Wording.List(Nodes)}";
}

/// <summary>The checker has compared a frame's sum with the truth. A task's frames are graded in order.</summary>
public sealed class FrameGraded : NetworkEvent
{
    internal FrameGraded(string task, TimeSpan time)
        : base(task, time) { }

    /// <summary>The frame's number, from 0.</summary>
    public int Frame { get; internal init; }

    /// <summary>Its grade.</summary>
    public FrameStatus Status { get; internal init; }

    /// <summary>The ids of the nodes that the query node says are in the sum.</summary>
    public IReadOnlyList<string> Contributors { get; internal init; } = [];

    /// <summary>Each sum in the frame beside its true value. Empty for sound.</summary>
    public IReadOnlyList<Row> Rows { get; internal init; } = [];

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Task}: frame {Frame} is {Wording.Name(Status)}, with {Wording.Count(Contributors.Count, "contributor")}";
}

/// <summary>The query node keeps a node out of its trees for a while.</summary>
public sealed class NodeEvicted : NetworkEvent
{
    internal NodeEvicted(string task, TimeSpan time)
        : base(task, time) { }

    /// <summary>The node's id.</summary>
    public string Node { get; internal init; } = "";

    /// <summary>What the query node holds against it.</summary>
    public EvictionReason Reason { get; internal init; }

    /// <summary>The first frame that it is kept out of.</summary>
    public int Frame { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Task}: {Node} is evicted from frame {Frame} on ({Reason})";
}

/// <summary>A task has ended, with every frame graded.</summary>
public sealed class TaskEnded : NetworkEvent
{
    internal TaskEnded(string task, TimeSpan time)
        : base(task, time) { }

    /// <inheritdoc/>
    public override string ToString() => $"{Task}: the task has ended";
}
