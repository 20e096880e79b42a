namespace Earshot.Node.Keys;

/// <summary>
/// The frames whose readings a node has given to a sum, in any task. It keeps ranges of frames. If it kept only the
/// highest frame, one request for a frame far ahead would make the node refuse all real frames. When there are too many
/// ranges, the narrowest gap between two of them is counted as spent.
/// </summary>
/// <param name="spentBefore">The frames before this one are spent from the start.</param>
internal sealed class SpentFrames(int spentBefore = 0)
{
    private const int MostRuns = 1024;

    // The ranges are in ascending order, with a gap between every two.
    private readonly List<(int First, int End)> runs = spentBefore > 0 ? [(0, spentBefore)] : [];

    /// <summary>
    /// Marks a range of frames as spent. Returns false and changes nothing if any of them is spent already.
    /// </summary>
    public bool TrySpend(int first, int end)
    {
        var at = runs.FindLastIndex(run => run.First < end) + 1;
        if (at > 0 && runs[at - 1].End > first)
            return false;

        runs.Insert(at, (first, end));
        if (at + 1 < runs.Count && runs[at + 1].First == end)
            JoinWithNext(at);
        if (at > 0 && runs[at - 1].End == first)
            JoinWithNext(at - 1);
        if (runs.Count > MostRuns)
            JoinWithNext(NarrowestGap());
        return true;
    }

    private int NarrowestGap() => Enumerable.Range(0, runs.Count - 1).MinBy(i => runs[i + 1].First - runs[i].End);

    private void JoinWithNext(int at)
    {
        runs[at] = (runs[at].First, runs[at + 1].End);
        runs.RemoveAt(at + 1);
    }
}
