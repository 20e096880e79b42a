namespace Earshot.Adversary.Attacks;

/// <summary>All of one member's neighbours collude, and so hold all of its masks.</summary>
internal sealed class Surround() : Attack("surround")
{
    public override string Method => "All of one member's neighbours pool their keys and what they hear.";

    public override Breach Aim => Breach.TooFew;

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        Coalitions(surface).Select(coalition => Eavesdrop.Instance.At(surface.Within.Length, coalition.Colluders));

    /// <summary>
    /// Under rosters the victim shares masks with every member, so the same colluders start a task of their own. It
    /// holds them, the victim, and as few other nodes as the rules allow.
    /// </summary>
    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) =>
        Coalitions(surface)
            .Select(coalition =>
                coalition
                    .Colluders.OrderBy(node => node != surface.Query)
                    .Select(asker => AskedBy(surface, asker, coalition.Victim, coalition.Colluders))
                    .OfType<AttackPlan>()
                    .MinBy(plan => plan.Groups![0].Except(coalition.Colluders).Count())
            )
            .OfType<AttackPlan>();

    /// <summary>
    /// The first victim is the member with the fewest neighbours in the task. It may withhold its readings, so the
    /// contributing member with the fewest is tried too.
    /// </summary>
    private static IEnumerable<(int Victim, int[] Colluders)> Coalitions(AttackSurface surface)
    {
        var members = surface.Within.Select(entry => entry.Node).ToList();
        var contributors = surface.Contributors(members);
        List<int> loneliest = [.. members.Skip(1).OrderBy(node => Around(node).Length)];
        return loneliest
            .Take(1)
            .Union(loneliest.Where(contributors.Contains).Take(1))
            .Select(victim => (victim, Around(victim)));

        int[] Around(int node) => Array.FindAll(surface.NeighboursOf(node), members.Contains);
    }

    /// <summary>Null if this colluder can ask for no lawful roster that holds the victim.</summary>
    private static AttackPlan? AskedBy(AttackSurface surface, int asker, int victim, int[] colluders)
    {
        var wanted = new[] { asker, victim }.Union(colluders.Where(node => surface.IsInReach(asker, node)));
        return surface.SmallestRosterWith(asker, wanted.Take(surface.Rosters.MostMembers)) is { } members
            ? Eavesdrop.Instance.At(members.Length, colluders) with
            {
                Groups = [members],
                Query = asker,
            }
            : null;
    }
}
