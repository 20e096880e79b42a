namespace Earshot.Adversary.Attacks;

/// <summary>All of one member's neighbours collude, and so hold all of its masks.</summary>
internal sealed class Surround() : Attack("surround")
{
    public override string Method => "All of one member's neighbours pool their keys and what they hear.";

    public override Breach Aim => Breach.TooFew;

    /// <summary>
    /// The first victim is the member with the fewest neighbours in the task. It may withhold its readings, so the
    /// contributing member with the fewest is tried too.
    /// </summary>
    public override IEnumerable<AttackPlan> Plans(AttackSurface surface)
    {
        var members = surface.Within.Select(entry => entry.Node).ToList();
        var contributors = surface.Contributors(members);
        List<int> loneliest = [.. members.Skip(1).OrderBy(node => Around(node).Length)];
        return loneliest
            .Take(1)
            .Union(loneliest.Where(contributors.Contains).Take(1))
            .Select(victim => Eavesdrop.Instance.At(members.Count, Around(victim)));

        int[] Around(int node) => Array.FindAll(surface.NeighboursOf(node), members.Contains);
    }
}
