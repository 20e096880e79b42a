using Earshot.Adversary.Inference;
using Earshot.Codes;
using Earshot.Node.Formats;

namespace Earshot.Adversary.Attacks;

/// <summary>Reads the rows of a table in which only one honest member has a reading.</summary>
internal sealed class LoneRow() : Deduction("lone_row")
{
    private const int MostStarts = 16;
    private const int MostRowsStudied = 10_000;

    public override string Method =>
        "The query node picks members with gaps in their readings, and keeps the rows in which only one has a reading.";

    public override bool NeedsFreshFrames => true;

    public override Obstacle? ObstacleIn(AttackSurface surface) =>
        surface.Readings == ReadingKind.Table
            ? null
            : new("Sound and random data have no gaps.", "Use a table with missing readings.");

    public override Obstacle WhyControlFails(AttackSurface surface) =>
        new(
            "No group near the query node has a row with just one reading.",
            "Use a table in which neighbours of the query node miss readings."
        );

    /// <summary>
    /// Plans up to three groups: the one with the most rows that hold a single reading, the best such group in which no
    /// member withholds, and the largest group that has any such row.
    /// </summary>
    public override IEnumerable<AttackPlan> Plans(AttackSurface surface)
    {
        var groups = Groups(surface).Where(group => group.Rows > 0).OrderByDescending(group => group.Rows).ToList();
        var whole = groups.FindAll(group => surface.Contributors(group.Members).Count == group.Members.Length);
        return groups
            .Take(1)
            .Union(whole.Take(1))
            .Union(groups.OrderByDescending(group => group.Members.Length).Take(1))
            .Select(group => Among([group.Members], surface.Query));
    }

    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) =>
        Groups(surface with { NeighboursOf = surface.NeighboursInReach })
            .Where(group => group.Rows > 0 && surface.IsLawful(surface.Query, group.Members))
            .OrderByDescending(group => group.Rows)
            .Take(1)
            .Select(group => Among([group.Members], surface.Query));

    /// <summary>
    /// A row with a count of 1 is one node's reading, but the sum does not say whose. The value is therefore claimed
    /// for every node, and is right for the one that has a reading in that row.
    /// </summary>
    public override IEnumerable<Claim> Deduce(IReadOnlyList<HonestSum>[] tasks, FrameFormat format, PrimeField field) =>
        from sum in tasks[0]
        let rows = sum.Read(format)
        where format is FixedPointFormat && rows.Counts.Contains(1)
        let lone = rows.Totals.Select((total, row) => rows.Counts[row] == 1 ? total : double.NaN).ToArray()
        from node in sum.Nodes
        select new Claim(sum.Frame, [node], lone);

    /// <summary>Grows a group from each neighbour of the query node, always by the node with fewest readings.</summary>
    private static IEnumerable<(int[] Members, int Rows)> Groups(AttackSurface surface)
    {
        var known = new Dictionary<int, int[]>();
        foreach (var start in surface.NeighboursOf(surface.Query).OrderBy(node => RowsOf(node).Length).Take(MostStarts))
        {
            var (members, counts) = (new List<int> { surface.Query }, new int[MostRowsStudied]);
            for (int? next = start; next is { } node && members.Count < surface.Within.Length; next = Emptiest(members))
            {
                members.Add(node);
                foreach (var row in RowsOf(node))
                    counts[row]++;

                // A task of two nodes is left to the small_task attack.
                if (members.Count > 2)
                    yield return ([.. members], counts.AsSpan().Count(1));
                if (!counts.Contains(1) && RowsOf(node).Length > 0)
                    break;
            }
        }

        int? Emptiest(List<int> members) =>
            members
                .SelectMany(surface.NeighboursOf)
                .Except(members)
                .Cast<int?>()
                .MinBy(node => RowsOf(node!.Value).Length);

        int[] RowsOf(int node) =>
            known.TryGetValue(node, out var rows)
                ? rows
                : known[node] = [.. surface.RowsWithReadings(node).TakeWhile(row => row < MostRowsStudied)];
    }
}
