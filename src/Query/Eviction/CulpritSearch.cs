namespace Earshot.Query.Eviction;

/// <summary>
/// Finds a node that spoils sums, by trials. A trial is a tree that leaves some nodes out, on which later frames are
/// summed. <see cref="Evictor"/> forms each trial without <see cref="Barred"/>, and reports how it went.
/// <para>
/// The search first tries one <see cref="Exclusion"/> after another until some tree gives a good sum. The nodes missing
/// from that tree are the suspects. It then bisects them: half are let back in, and are cleared if the sum stays good.
/// A suspect that makes the sum fail when it alone is let back in is the culprit.
/// </para>
/// </summary>
internal sealed class CulpritSearch
{
    private const int MostSplits = 32;

    private readonly int[] failed;
    private readonly Stack<Exclusion> exclusions;
    private Exclusion? exclusion;
    private int splits;
    private int[]? suspects;
    private int[] shutOut = [];

    /// <param name="failed">The nodes of the tree that failed, in order of rank.</param>
    /// <param name="accused">A node that every trial must hold, to see whether another is to blame.</param>
    public CulpritSearch(int[] failed, IEnumerable<Exclusion> exclusions, int? accused)
    {
        (this.failed, this.exclusions, Accused) = (failed, new Stack<Exclusion>(exclusions.Reverse()), accused);
        TryNextExclusion();
    }

    public int? Accused { get; }

    /// <summary>The nodes that the next trial leaves out.</summary>
    public int[] Barred => [.. shutOut.Except(OnTrial)];

    public bool IsOver { get; private set; }

    /// <summary>Whether any tree has worked.</summary>
    public bool HasWorked => suspects is not null;

    /// <summary>
    /// The node that was found to spoil sums. Null if the failures stopped during the search, or no tree worked.
    /// </summary>
    public int? Culprit { get; private set; }

    /// <summary>
    /// The suspects that the next trial lets back in. They are the half nearest the root, because the other half may be
    /// reachable only through them.
    /// </summary>
    private int[] OnTrial => suspects?[..((suspects.Length + 1) / 2)] ?? [];

    public void OnWorked(StandingTree tree)
    {
        if (suspects is null)
        {
            suspects = Array.FindAll(failed, node => !tree.Holds(node));
            shutOut = [.. shutOut.Union(suspects)];
        }
        else
        {
            (shutOut, suspects) = (Barred, suspects[OnTrial.Length..]);
        }

        IsOver = suspects.Length == 0;
    }

    public void OnFailed()
    {
        if (suspects is null)
            TryNextExclusion();
        else if (OnTrial is [var only])
            (Culprit, IsOver) = (only, true);
        else
            suspects = OnTrial;
    }

    /// <summary>
    /// Handles a trial whose tree was too small or lacked the accused node, so that summing on it would show nothing.
    /// </summary>
    public void OnUnusable()
    {
        IsOver = suspects is not null;
        if (IsOver)
            return;

        // Leaving out all of these nodes may have cut others off, so each half of them is tried on its own.
        if (exclusion!.Nodes is { Length: > 1 } nodes && ++splits <= MostSplits)
        {
            exclusions.Push(exclusion with { Nodes = nodes[(nodes.Length / 2)..] });
            exclusions.Push(exclusion with { Nodes = nodes[..(nodes.Length / 2)] });
        }

        TryNextExclusion();
    }

    private void TryNextExclusion()
    {
        IsOver = !exclusions.TryPop(out exclusion);
        shutOut = exclusion is null ? [] : [.. exclusion.Nodes.Union(exclusion.Evicted)];
    }
}
