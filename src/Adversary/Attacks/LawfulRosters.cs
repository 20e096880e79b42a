using Earshot.Node.Messages;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Finds rosters that honest nodes accept, for <see cref="Attack.LawfulPlans"/>. Such a roster has an allowed size, and
/// its members are within reach of its query node and connected to it through each other.
/// </summary>
internal static class LawfulRosters
{
    /// <summary>The tree of all the nodes that a roster of the audited query node may hold, nearest first.</summary>
    public static TreeEntry[] TreeInReach(this AttackSurface surface) =>
        surface.TreeAmong(node => surface.IsInReach(surface.Query, node));

    public static bool IsInReach(this AttackSurface surface, int query, int node) =>
        surface.Distance(query, node) <= surface.Rosters.Reach;

    /// <summary>A node's neighbours that a roster of the audited query node may hold.</summary>
    public static int[] NeighboursInReach(this AttackSurface surface, int node) =>
        Array.FindAll(surface.NeighboursOf(node), other => surface.IsInReach(surface.Query, other));

    /// <summary>Whether connected members make a lawful roster for this query node.</summary>
    public static bool IsLawful(this AttackSurface surface, int query, IReadOnlyCollection<int> members) =>
        members.Count >= surface.Rosters.MinGroup
        && members.Count <= surface.Rosters.MostMembers
        && members.All(node => surface.IsInReach(query, node));

    /// <summary>
    /// The nearest nodes in reach, up to this many. It yields that one roster, or none if it is unlawful.
    /// </summary>
    public static IEnumerable<int[]> NearestRoster(this AttackSurface surface, int size) =>
        new[] { surface.TreeInReach().Take(size).Select(entry => entry.Node).ToArray() }.Where(members =>
            surface.IsLawful(surface.Query, members)
        );

    /// <summary>
    /// Adds as few nodes as possible to some connected members, to make them a lawful roster that gives a sum. Null if
    /// no roster would be lawful. A member without readings does not count, because rows with fewer readings than
    /// min_group are withheld.
    /// </summary>
    public static int[]? SmallestRosterWith(this AttackSurface surface, int query, IEnumerable<int> wanted)
    {
        List<int> members = [.. wanted];
        while (
            members.Count(HasReadings) < surface.Rosters.MinGroup
            && members.Count < surface.Rosters.MostMembers
            && Candidates() is [_, ..] candidates
        )
        {
            members.Add(candidates.MaxBy(HasReadings));
        }

        return surface.IsLawful(query, members) ? [.. members] : null;

        bool HasReadings(int node) => surface.Readings != ReadingKind.Table || surface.RowsWithReadings(node).Any();

        int[] Candidates() =>
            [.. members.SelectMany(surface.NeighboursOf).Except(members).Where(node => surface.IsInReach(query, node))];
    }
}
