using Earshot.Node.Messages;
using Earshot.Node.Rosters;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// What an attack may know of the network when it chooses which nodes to compromise: the layout, the limit and the
/// trees that tasks of several sizes would form. The audit builds it from the scenario.
/// </summary>
/// <param name="Within">The tree of the largest task that is sure to decode.</param>
/// <param name="Past">The tree of a task so far past the limit that it should not decode.</param>
/// <param name="Widest">The tree of a task of several times the limit, for attacks whose reach has no bound.</param>
/// <param name="CutNodes">Nodes that are a small group's only link to the rest, each in a task of some size.</param>
/// <param name="TreeAmong">The whole tree that would form if only the nodes that pass a test were there.</param>
/// <param name="Budget">The guesses that an attacker may make for each word.</param>
internal sealed record AttackSurface(
    int Query,
    int Limit,
    TreeEntry[] Within,
    TreeEntry[] Past,
    TreeEntry[] Widest,
    IReadOnlyList<(int Node, int TaskNodes)> CutNodes,
    Func<int, int[]> NeighboursOf,
    Func<Func<int, bool>, TreeEntry[]> TreeAmong,
    int Budget
)
{
    /// <summary>
    /// The fewest members, the query node among them, whose sum does not give the query node a single node's readings.
    /// </summary>
    public const int LeastGroup = 3;

    public required ReadingKind Readings { get; init; }

    /// <summary>How many frames the readings fill, played once.</summary>
    public required int Frames { get; init; }

    /// <summary>How many contributing neighbours a node needs, if the scheme's masking has such a rule.</summary>
    public required int MinPartners { get; init; }

    /// <summary>The rules that honest nodes hold a roster to, under the profiles that have rosters.</summary>
    public required RosterRules Rosters { get; init; }

    /// <summary>The distance between two nodes, in metres.</summary>
    public required Func<int, int, double> Distance { get; init; }

    /// <summary>Null unless the readings are a table.</summary>
    public int? RowsPerFrame { get; init; }

    /// <summary>The rows of a table in which a node has a reading, ascending.</summary>
    public required Func<int, IEnumerable<int>> RowsWithReadings { get; init; }

    /// <summary>Whether the query node reaches too few others for any sum of them to pass the limit.</summary>
    public bool IsWithinLimit => Past.Length - 1 <= Limit;

    /// <summary>The member, other than the query node, with the most members below it.</summary>
    public static int? BusiestRelay(TreeEntry[] tree)
    {
        var below = new Dictionary<int, int>();
        foreach (var entry in Enumerable.Reverse(tree).Where(entry => entry.Rank.Hops > 1))
            below[entry.Parent] = below.GetValueOrDefault(entry.Parent) + below.GetValueOrDefault(entry.Node) + 1;
        return below.Count == 0 ? null : below.MaxBy(relay => relay.Value).Key;
    }

    /// <summary>The members that are left once those short of partners have withheld their readings.</summary>
    public HashSet<int> Contributors(IEnumerable<int> members)
    {
        var left = members.ToHashSet();
        while (left.Where(IsShort).ToList() is [_, ..] leaving)
            left.ExceptWith(leaving);
        return left;

        bool IsShort(int node) => node != Query && NeighboursOf(node).Count(left.Contains) < MinPartners;
    }

    /// <summary>
    /// The members that are left under the rule of whole neighbourhoods: a node stays only if all of its grandparent's
    /// neighbours are members. Nodes within two hops always stay, because the compromised query node lies about its own
    /// neighbourhood.
    /// </summary>
    public HashSet<int> Admitted(IEnumerable<int> members)
    {
        var left = members.ToHashSet();
        for (var before = int.MaxValue; left.Count < before;)
        {
            before = left.Count;
            var tree = TreeAmong(left.Contains).ToDictionary(entry => entry.Node);
            left =
            [
                .. tree
                    .Values.Where(entry =>
                        entry.Rank.Hops <= 2 || left.IsSupersetOf(NeighboursOf(tree[entry.Parent].Parent))
                    )
                    .Select(entry => entry.Node),
            ];
        }

        return left;
    }

    /// <summary>What the layout lacks, if an attack with this aim gets nowhere even without a defence.</summary>
    public Obstacle Shortcoming(Breach aim) =>
        aim switch
        {
            Breach.TooMany when IsWithinLimit => new(
                $"No sum can pass the limit of {Limit:N0}: the query node reaches only "
                    + $"{Past.Length - 1:N0} besides itself.",
                $"Connect at least {Limit + 2:N0} nodes"
                    + (Past.Length > 3 ? $", or lower the limit to {Past.Length - 2:N0}." : ".")
            ),
            Breach.TooMany => new(
                $"Even with no forced errors it reads no more than the limit of {Limit:N0}.",
                "Use a layout with more nodes near the query node, or a lower limit."
            ),
            Breach.TooFar => new(
                "No chain within the limit ends more than one link beyond an honest task.",
                "Use a layout that goes on for several links beyond an honest task, or a shorter range."
            ),
            Breach.TooFew => new(
                "Even with no masks it cannot tell a part of the task from the whole.",
                "Use a layout in which the query node has several neighbours, and a limit of at least 3."
            ),
            _ => new(
                "Even with no defence, the sum stays right to within rounding.",
                "Use readings that vary more, or a larger prime."
            ),
        };
}

internal enum ReadingKind
{
    Random,
    Table,
    Sound,
}
