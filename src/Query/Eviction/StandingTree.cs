using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Query.Eviction;

/// <summary>
/// A formed tree, as its nodes reported it. A relay may have lied, so following the parents need not lead to the root.
/// </summary>
/// <param name="Entries">In order of rank, the root first.</param>
/// <param name="Members">Those whose readings are wanted. The others only relay.</param>
internal sealed record StandingTree(int Root, TreeEntry[] Entries, int[] Members)
{
    private readonly Dictionary<int, int> parents = Entries.ToDictionary(entry => entry.Node, entry => entry.Parent);

    /// <summary>The members that have nothing to add to a sum. See <see cref="FrameFormat.Muted"/>.</summary>
    public int[] Muted { get; init; } = [];

    /// <summary>How many members count towards the smallest group.</summary>
    public int Contributing => Members.Except(Muted).Count();

    /// <summary>Every node but the root, in order of rank.</summary>
    public int[] Others => [.. Entries.Select(entry => entry.Node).Where(node => node != Root)];

    public bool Holds(int node) => parents.ContainsKey(node);

    /// <summary>The nodes between this one and the root, nearest first.</summary>
    public IEnumerable<int> RelaysOf(int node)
    {
        for (var steps = 0; steps < Entries.Length && parents.TryGetValue(node, out node); steps++)
        {
            if (node == Root || !Holds(node))
                yield break;
            yield return node;
        }
    }

    /// <summary>
    /// The members to blame for missing readings. A silent relay also silences all nodes below it. So for each member
    /// that added nothing, this gives the member nearest the root, on its path, from whose subtree nothing came.
    /// </summary>
    public int[] SilentAmong(int[] contributors)
    {
        var heard = contributors.Concat(contributors.SelectMany(RelaysOf)).ToHashSet();
        return
        [
            .. Members
                .Except(contributors)
                .Select(member =>
                    RelaysOf(member).TakeWhile(relay => !heard.Contains(relay)).LastOrDefault(Members.Contains, member)
                )
                .Distinct(),
        ];
    }
}
