namespace Earshot.Emulation.Results;

/// <summary>Why the query node evicted a node. In each case, the true cause may be another node.</summary>
public enum EvictionReason
{
    /// <summary>It joined the trees, and nothing came from it.</summary>
    Silent,

    /// <summary>Sums failed with it, and worked without it.</summary>
    SpoiledSums,

    /// <summary>A member that was missing with it as a relay turned up without it.</summary>
    HidMembers,
}

/// <summary>A range of frames for which the query node kept a node out of the task.</summary>
/// <param name="Node">The node's id.</param>
/// <param name="Reason">Why.</param>
/// <param name="Frame">The first frame for which it was kept out.</param>
/// <param name="UntilFrame">The frame from which it was let back in. Null if the task ended first.</param>
public sealed record Eviction(string Node, EvictionReason Reason, int Frame, int? UntilFrame);
