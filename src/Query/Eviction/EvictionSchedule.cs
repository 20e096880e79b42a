namespace Earshot.Query.Eviction;

/// <summary>Why a node is kept out of a task.</summary>
internal enum Offence
{
    Silent,
    SpoiledSums,
    HidMembers,
}

/// <summary>
/// Records which nodes are evicted, and until which frame. An attacker can make an honest node look guilty, so no
/// eviction is permanent. It lasts for a term, counted in frames. The term is the longer one only for a node that is
/// evicted again soon after its last term.
/// </summary>
internal sealed class EvictionSchedule
{
    public const int FirstTerm = 64;
    public const int LongestTerm = 256;

    private readonly Dictionary<int, long> lastEnds = [];
    private readonly Dictionary<int, long> ends = [];

    public int[] Evicted => [.. ends.Keys.Order()];

    public void Begin(int node, int frame)
    {
        var again = lastEnds.TryGetValue(node, out var lastEnd) && frame - lastEnd < LongestTerm;
        lastEnds[node] = ends[node] = (long)frame + (again ? LongestTerm : FirstTerm);
    }

    /// <summary>Ends a node's eviction. Returns false if the node was not evicted.</summary>
    public bool End(int node) => ends.Remove(node);

    /// <summary>The node whose term ended first, if any has by this frame.</summary>
    public int? Due(int frame) =>
        ends.Count > 0 && ends.MinBy(end => (end.Value, end.Key)) is var first && first.Value <= frame
            ? first.Key
            : null;
}
