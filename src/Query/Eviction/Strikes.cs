namespace Earshot.Query.Eviction;

/// <summary>
/// Tells a node that stays silent from one with ordinary outages. A node gets a strike for each tree that it joins and
/// adds nothing to, and works its strikes off with the frames that it answers. So only a node that is silent again and
/// again, with few answers in between, collects enough strikes to be evicted.
/// <para>
/// On an unreliable network honest nodes are often silent several times in a row. Each recent comeback, in which a
/// silent node answered again, therefore raises the number of strikes that an eviction takes.
/// </para>
/// </summary>
internal sealed class Strikes
{
    private const int FewestToEvict = 3;
    private const int MostToEvict = 16;
    private const int FramesToWorkOffOne = 4;
    private const int ComebackMemoryFrames = 256;

    // What each node owes, in frames to answer, and whether it has been silent since it last answered.
    private readonly Dictionary<int, (int Frames, bool Silent)> debts = [];
    private readonly Queue<int> comebacks = [];

    /// <summary>Notes that these nodes added their words to a batch, whether or not its sum could be used.</summary>
    public void OnAnswered(int[] nodes, int frames, int frame)
    {
        if (debts.Count == 0)
            return;
        foreach (var node in nodes)
        {
            if (!debts.Remove(node, out var debt))
                continue;
            if (debt.Silent)
                comebacks.Enqueue(frame);
            if (comebacks.Count > MostToEvict - FewestToEvict)
                comebacks.Dequeue();
            if (debt.Frames > frames)
                debts[node] = (debt.Frames - frames, false);
        }
    }

    /// <summary>Gives a node a strike, and returns whether it now has enough to be evicted.</summary>
    public bool Add(int node, int frame)
    {
        var owed = debts.GetValueOrDefault(node).Frames + FramesToWorkOffOne;
        debts[node] = (owed, true);
        var needed = FewestToEvict + comebacks.Count(at => frame - at < ComebackMemoryFrames);
        return owed >= needed * FramesToWorkOffOne;
    }

    public void Clear(int node) => debts.Remove(node);
}
