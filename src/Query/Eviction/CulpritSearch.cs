namespace Earshot.Query.Eviction;

/// <summary>
/// Finds a node that spoils sums, by trying smaller trees on later frames. It first looks for any tree that works,
/// and then lets the nodes that this lacks back in by halves, until one alone makes the sum fail.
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

    /// <summary>Whom the next trial leaves out.</summary>
    public int[] Barred => [.. shutOut.Except(OnTrial)];

    public bool IsOver { get; private set; }

    /// <summary>Whether any tree has worked.</summary>
    public bool HasWorked => suspects is not null;

    /// <summary>Null if the trouble has gone away, or no tree worked.</summary>
    public int? Culprit { get; private set; }

    /// <summary>The half nearest the root, since the others may be reached only through those.</summary>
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

    /// <summary>The trial's tree was too small, or lacked the accused, so a frame on it would show nothing.</summary>
    public void OnUnusable()
    {
        IsOver = suspects is not null;
        if (IsOver)
            return;

        // Together these nodes may be the only way to others, so each half gets its own trial.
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
