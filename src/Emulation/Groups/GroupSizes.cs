namespace Earshot.Emulation.Groups;

/// <summary>The arithmetic of dividing nodes into groups of <paramref name="Min"/> to <paramref name="Max"/>.</summary>
internal readonly record struct GroupSizes(int Min, int Max)
{
    /// <summary>The most of so many nodes that groups can hold.</summary>
    public int Placeable(int nodes) => (int)Math.Min(nodes, (long)(nodes / Min) * Max);

    public bool Divides(int nodes) => Placeable(nodes) == nodes;

    /// <summary>
    /// How many groups to aim for, given a number of nodes that divides. A size midway between the bounds leaves the
    /// most freedom to follow the streets and the links.
    /// </summary>
    public int GroupsFor(int nodes) =>
        Math.Clamp(((4 * nodes) + Min + Max) / (2 * (Min + Max)), (nodes + Max - 1) / Max, nodes / Min);
}
