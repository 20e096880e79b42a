using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Query.Eviction;

namespace Earshot.Query;

/// <summary>A report from a query actor to the code that started it.</summary>
internal abstract record QueryReport;

/// <summary>A tree stands. The query actor waits for <see cref="Proceed"/>.</summary>
/// <param name="Entries">The tree, in order of rank. It may lack members, or hold nodes that only relay.</param>
/// <param name="Roster">All members' addresses, ascending.</param>
internal sealed record TreeFormed(TreeEntry[] Entries, int[] Roster) : QueryReport;

/// <summary>The frames before this one have been asked for, and must never be asked for again.</summary>
internal sealed record FramesAsked(int EndFrame) : QueryReport;

/// <summary>The next frames, in order.</summary>
/// <param name="Contributors">Whose readings are in them, ascending.</param>
/// <param name="Frames">Null where no usable sum arrived.</param>
internal sealed record BatchSummed(int[] Contributors, FrameSum?[] Frames, TimeSpan Latency) : QueryReport
{
    /// <summary>Whether there is no sum because the members were too few to agree to one.</summary>
    public bool Withheld { get; init; }
}

/// <summary>From this frame on, a node is kept out of the task. If the offence is null, it is let back in.</summary>
internal sealed record EvictionChanged(int Node, Offence? Offence, int Frame) : QueryReport;

/// <summary>A standby has heard nothing from the query node for too long, and its node should take over.</summary>
internal sealed record QueryNodeSilent : QueryReport;

/// <summary>Another query node has drawn this one into its tree, so this query actor should stop.</summary>
internal sealed record GaveWay : QueryReport;

/// <summary>The task is over and its nodes have been told.</summary>
internal sealed record TaskClosed : QueryReport;

/// <summary>One frame at the query node.</summary>
/// <param name="Received">The word as it arrived.</param>
/// <param name="Values">
/// The sums. If the word did not decode, they are read from its message symbols without correction, as in the paper.
/// </param>
internal sealed record FrameSum(bool Decoded, int Corrected, int[] Received, FrameValues Values);
