namespace Earshot.Query.Eviction;

/// <summary>
/// Decides which nodes a query actor leaves out of its trees. It is needed under a roster, where one member's missing
/// or spoilt word loses the whole sum. <c>RosterReview</c> tells it how each tree and each sum turned out, and asks it
/// which nodes to bar from the next tree.
/// <para>
/// There are three offences. A node that keeps joining trees and adding nothing is found by <see cref="Strikes"/>. A
/// node that spoils sums cannot be identified from one sum, so a <see cref="CulpritSearch"/> looks for it. A relay that
/// leaves members out of its reports is found by <see cref="HiddenMembers"/>.
/// </para>
/// <para>
/// An evicted node is let back in when its term ends (<see cref="EvictionSchedule"/>), and is then on probation until
/// it has been in some good sums. If sums fail again in that time, the node is "accused": the search keeps it in every
/// trial and leaves others out, in case one of them is the real cause. If no such trial works, it is evicted again.
/// </para>
/// </summary>
/// <param name="onVerdict">
/// Called for each eviction and readmission, with the node, its offence (null for a readmission) and the frame.
/// </param>
internal sealed class Evictor(int minGroup, Action<int, Offence?, int> onVerdict)
{
    // Probation lasts at least ShortestProbation frames, and then ends with the next good sum that holds the node. It
    // ends in any case after LongestProbation frames.
    private const int ShortestProbation = 16;
    private const int LongestProbation = 256;
    private const int RestAfterVainSearch = 16;

    private readonly EvictionSchedule evictions = new();
    private readonly HiddenMembers hidden = new();
    private readonly Strikes strikes = new();
    private readonly Dictionary<int, int> readmittedAt = [];
    private CulpritSearch? search;
    private Offence accusedOf;
    private long searchesFrom;
    private bool allWereSilent;

    /// <summary>Whether the tree should be formed again before this frame.</summary>
    public bool IsDue(int frame) => search is null && (evictions.Due(frame) is not null || hidden.IsDue(frame));

    /// <summary>
    /// The nodes that the next tree leaves out. Evicted nodes are let back in one at a time, so that a new failure
    /// points to one of them.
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

    /// <summary>
    /// Takes a tree that has just formed. Returns false if no frame should be summed on it, in which case the query
    /// actor forms another.
    /// </summary>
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

        if (tree.Contributing >= minGroup && (search.Accused is not { } accused || tree.Holds(accused)))
            return true;
        search.OnUnusable();
        Conclude(frame);
        return false;
    }

    /// <summary>Notes who added words to a batch of so many frames. Call it before the batch is judged.</summary>
    public void OnAnswered(int[] nodes, int frames, int frame)
    {
        strikes.OnAnswered(nodes, frames, frame);
        allWereSilent &= nodes.Length <= 1;
    }

    /// <summary>
    /// Handles a good sum of all the tree's members. Like <see cref="OnSpoiled"/> and <see cref="OnSilent"/>, it
    /// returns whether a new tree should be formed.
    /// </summary>
    /// <param name="frame">The first frame that has not been asked for.</param>
    public bool OnSummed(StandingTree tree, int frame)
    {
        if (search is null)
        {
            foreach (var (node, since) in readmittedAt)
            {
                if (frame - since >= ShortestProbation && tree.Holds(node))
                    readmittedAt.Remove(node);
            }

            return false;
        }

        foreach (var cleared in evictions.Evicted.Where(tree.Holds))
            Readmit(cleared, frame);
        search.OnWorked(tree);
        Conclude(frame);
        return true;
    }

    /// <summary>Handles a sum that lists every member as a contributor, but does not decode.</summary>
    public bool OnSpoiled(StandingTree tree, int frame)
    {
        if (search is not null)
            search.OnFailed();
        else if (frame < searchesFrom)
            return false;
        else
            StartSearch(tree, OnProbation(tree.Others, frame), Offence.SpoiledSums, frame);
        Conclude(frame);
        return true;
    }

    /// <summary>
    /// Handles a sum that holds nobody but the query node. That is most likely an outage at the query node, so it
    /// counts against the silent nodes only if it happens on two trees in a row.
    /// </summary>
    public bool OnAllSilent(StandingTree tree, int[] silent, int frame)
    {
        if (allWereSilent)
            return OnSilent(tree, silent, frame);
        allWereSilent = true;
        return true;
    }

    /// <summary>
    /// Handles a sum that lacks these nodes. Either they sent nothing, or a relay threw their words away.
    /// </summary>
    public bool OnSilent(StandingTree tree, int[] silent, int frame)
    {
        if (search is null && OwedATrial(tree, silent, frame) is { } accused)
            StartSearch(tree, accused, Offence.Silent, frame);
        else if (search is not null && FailsTrial(tree, silent))
            search.OnFailed();
        else
            Strike(silent, frame);
        Conclude(frame);
        return true;
    }

    /// <summary>
    /// A search for the cause of one node's silence ignores the outages of other nodes. In a search for a node that
    /// spoils sums, any silence counts once a trial has worked, or that node could escape by silencing a child.
    /// </summary>
    private bool FailsTrial(StandingTree tree, int[] silent) =>
        (search!.HasWorked && accusedOf != Offence.Silent)
        || (search.Accused is { } node && tree.RelaysOf(node).Append(node).Any(silent.Contains));

    private int? OnProbation(int[] nodes, int frame) =>
        nodes
            .Where(node => readmittedAt.TryGetValue(node, out var since) && frame - since < LongestProbation)
            .Cast<int?>()
            .MaxBy(node => readmittedAt[node!.Value]);

    /// <summary>
    /// Picks a silent node that gets a search in place of a strike, because it or one of its relays is on probation.
    /// Null if there is none.
    /// </summary>
    private int? OwedATrial(StandingTree tree, int[] silent, int frame) =>
        OnProbation(silent, frame)
        ?? silent.Cast<int?>().FirstOrDefault(node => OnProbation([.. tree.RelaysOf(node!.Value)], frame) is not null);

    private void StartSearch(StandingTree tree, int? accused, Offence offence, int frame)
    {
        var (spare, evicted) = (tree.Contributing - minGroup, evictions.Evicted);
        var exclusions = accused is { } node
            ? Exclusions.ToClear(node, tree, spare, evicted)
            : Exclusions.ForAnyone(tree, spare, evicted, frame);
        (search, accusedOf) = (new CulpritSearch(tree.Others, exclusions, accused), offence);
    }

    /// <summary>
    /// Gives each silent node a strike, and evicts those that have too many. An eviction ends any search, because later
    /// trials could no longer be compared with the earlier ones.
    /// </summary>
    private void Strike(int[] silent, int frame)
    {
        foreach (var node in silent.Where(node => strikes.Add(node, frame)))
        {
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
        strikes.Clear(node);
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
