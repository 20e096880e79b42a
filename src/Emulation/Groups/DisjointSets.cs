namespace Earshot.Emulation.Groups;

/// <summary>
/// The numbers from 0, in sets that can be joined (union-find). Each set is known by one member, its root.
/// </summary>
internal readonly struct DisjointSets
{
    // A root holds its set's size, negated. Any other member holds a member that is nearer the root.
    private readonly int[] above;

    public DisjointSets(int count) => Array.Fill(above = new int[count], -1);

    public int RootOf(int member)
    {
        while (above[member] is >= 0 and var parent)
            member = above[parent] < 0 ? parent : above[member] = above[parent];
        return member;
    }

    public int SizeOf(int member) => -above[RootOf(member)];

    public void Join(int a, int b)
    {
        (a, b) = (RootOf(a), RootOf(b));
        if (a == b)
            return;
        var (larger, smaller) = above[a] <= above[b] ? (a, b) : (b, a);
        (above[larger], above[smaller]) = (above[a] + above[b], larger);
    }
}
