namespace Earshot.Query.Eviction;

/// <summary>
/// Decides whom a query actor leaves out of its trees, where one member's failure loses the whole sum. A node that
/// stays silent is evicted at once; one that spoils sums has to be searched for. After its term a node comes back,
/// and if the sums fail again it is first given the chance to be cleared.
/// </summary>
/// <param name="onVerdict">Takes a node, its offence or null if it is let back in, and the frame.</param>
internal sealed class Evictor(int minGroup, Action<int, Offence?, int> onVerdict)
{
    // A crash is one strike. Strikes and probation lapse after so many frames.
    private const int StrikesToEvict = 3;
    private const int MemoryFrames = 256;
    private const int RestAfterVainSearch = 16;

    private readonly EvictionSchedule evictions = new();
    private readonly HiddenMembers hidden = new();
    private readonly Dictionary<int, (int Count, int Frame)> strikes = [];
    private readonly Dictionary<int, int> readmittedAt = [];
    private CulpritSearch? search;
    private Offence accusedOf;
    private long searchesFrom;

    /// <summary>Whether the tree should be formed again before this frame.</summary>
    public bool IsDue(int frame) => search is null && (evictions.Due(frame) is not null || hidden.IsDue(frame));

    /// <summary>
    /// Whom the next tree leaves out. Nodes come back one at a time, so that a failure points at one.
    /// </summary>
    public int[] BarredAt(int frame)
    {
        if (search is not null)
            return search.Barred;
        if (!hidden.IsProbing && evictions.Due(frame) is { } due)
            Readmit(due, frame);
        else
            hidden.StartIfDue(frame);
        return [.. evictions.Evicted.Union(hidden.Barred)];
    }

    /// <summary>False if no frame should be spent on this tree, and another formed.</summary>
    public bool Accepts(StandingTree tree, int frame)
    {
        if (hidden.IsProbing)
        {
            if (hidden.OnProbed(tree) is { } relay)
                Evict(relay, Offence.HidMembers, frame);
            return false;
        }

        if (search is null)
        {
            hidden.OnTree(tree, evictions.Evicted, frame);
            return true;
        }

        if (tree.Members.Length >= minGroup && (search.Accused is not { } accused || tree.Holds(accused)))
            return true;
        search.OnUnusable();
        Conclude(frame);
        return false;
    }

    /// <summary>
    /// The tree gave a sum of all its members. Returns whether another is wanted, as do the next two.
    /// </summary>
    /// <param name="frame">The first frame that has not been asked for.</param>
    public bool OnSummed(StandingTree tree, int frame)
    {
        if (search is null)
            return false;
        foreach (var cleared in evictions.Evicted.Where(tree.Holds))
            Readmit(cleared, frame);
        search.OnWorked(tree);
        Conclude(frame);
        return true;
    }

    /// <summary>Every member seems to have added its word, and the sum cannot be read.</summary>
    public bool OnSpoiled(StandingTree tree, int frame)
    {
        if (search is not null)
            search.OnFailed();
        else if (frame < searchesFrom)
            return false;
        else
            Open(tree, OnProbation(tree.Others, frame), Offence.SpoiledSums, frame);
        Conclude(frame);
        return true;
    }

    /// <summary>Nothing came from these nodes, or so their parents say.</summary>
    public bool OnSilent(StandingTree tree, int[] silent, int frame)
    {
        if (search is null && OwedATrial(tree, silent, frame) is { } accused)
            Open(tree, accused, Offence.Silent, frame);
        else if (search is not null && (search.HasWorked || Silences(tree, silent, search.Accused)))
            search.OnFailed();
        else
            Strike(silent, frame);
        Conclude(frame);
        return true;
    }

    private static bool Silences(StandingTree tree, int[] silent, int? accused) =>
        accused is { } node && tree.RelaysOf(node).Append(node).Any(silent.Contains);

    private int? OnProbation(int[] nodes, int frame) =>
        nodes
            .Where(node => readmittedAt.TryGetValue(node, out var since) && frame - since < MemoryFrames)
            .Cast<int?>()
            .MaxBy(node => readmittedAt[node!.Value]);

    /// <summary>A silent node that has been evicted lately, or whose relay has.</summary>
    private int? OwedATrial(StandingTree tree, int[] silent, int frame) =>
        OnProbation(silent, frame)
        ?? silent.Cast<int?>().FirstOrDefault(node => OnProbation([.. tree.RelaysOf(node!.Value)], frame) is not null);

    private void Open(StandingTree tree, int? accused, Offence offence, int frame)
    {
        var (spare, evicted) = (tree.Members.Length - minGroup, evictions.Evicted);
        var exclusions = accused is { } node
            ? Exclusions.ToClear(node, tree, spare, evicted)
            : Exclusions.ForAnyone(tree, spare, evicted, frame);
        (search, accusedOf) = (new CulpritSearch(tree.Others, exclusions, accused), offence);
    }

    /// <summary>An eviction ends any search, whose trials no longer tell what they were meant to.</summary>
    private void Strike(int[] silent, int frame)
    {
        foreach (var node in silent)
        {
            var (count, last) = strikes.GetValueOrDefault(node);
            strikes[node] = (frame - last < MemoryFrames ? count + 1 : 1, frame);
            if (strikes[node].Count < StrikesToEvict)
                continue;
            Evict(node, Offence.Silent, frame);
            search = null;
        }
    }

    private void Conclude(int frame)
    {
        if (search is not { IsOver: true } over)
            return;
        search = null;
        if (over.Culprit is { } culprit)
            Evict(culprit, Offence.SpoiledSums, frame);
        else if (over is { HasWorked: false, Accused: { } accused })
            Evict(accused, accusedOf, frame);
        else if (!over.HasWorked)
            searchesFrom = (long)frame + RestAfterVainSearch;
    }

    private void Evict(int node, Offence offence, int frame)
    {
        if (evictions.End(node))
            onVerdict(node, null, frame);
        evictions.Begin(node, frame);
        strikes.Remove(node);
        readmittedAt.Remove(node);
        onVerdict(node, offence, frame);
    }

    private void Readmit(int node, int frame)
    {
        evictions.End(node);
        readmittedAt[node] = frame;
        onVerdict(node, null, frame);
    }
}
