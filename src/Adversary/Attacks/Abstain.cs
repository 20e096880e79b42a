using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Isolates one node's readings. The query node picks members so that the victim has just enough partners, while each
/// of those has too few of its own and so withholds its readings.
/// </summary>
internal sealed class Abstain() : Attack("abstain")
{
    private const int MostPlans = 2;

    public override string Method =>
        "The query node picks members so that all of one node's partners withhold their readings, leaving it alone.";

    public override Breach Aim => Breach.TooFew;

    public override DisabledDefence DisabledDefence { get; } =
        new("if partners that withhold still count", new DeafToWithholding());

    public override Obstacle? ObstacleIn(AttackSurface surface) =>
        surface.MinPartners < 2
            ? new("With min_partners at 1, no member ever withholds its readings.", "Set min_partners to 2 or more.")
        : !Plans(surface).Any()
            ? new(
                $"No node near the query node has {surface.MinPartners} partners that can be left short of their own.",
                "Use a lower min_partners, or a layout in which such a node has neighbours that cannot hear each other."
            )
        : null;

    public override Obstacle WhyControlFails(AttackSurface surface) =>
        new("This profile has no rule on partners, so no member withholds.", "Use a profile that has one: hardened.");

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        surface
            .Widest.Where(entry => entry.Rank.Hops is 1 or 2)
            .Select(victim => Isolating(surface, victim))
            .OfType<int[]>()
            .Take(MostPlans)
            .Select(members => new AttackPlan(
                members.Length,
                [new(surface.Query, Corridor.Instance, Members: members)]
            ));

    /// <summary>Members among whom the victim alone has enough neighbours. Null if none were found.</summary>
    private static int[]? Isolating(AttackSurface surface, TreeEntry victim)
    {
        HashSet<int> members = [surface.Query, victim.Parent, victim.Node];
        foreach (var partner in surface.NeighboursOf(victim.Node).Except(members).OrderBy(Partners).ToList())
        {
            if (Partners(victim.Node) >= surface.MinPartners)
                break;
            members.Add(partner);
            if (!OthersAreShort())
                members.Remove(partner);
        }

        return Partners(victim.Node) >= surface.MinPartners && OthersAreShort() && members.Count <= surface.Limit + 1
            ? [.. members]
            : null;

        int Partners(int node) => surface.NeighboursOf(node).Count(members.Contains);

        bool OthersAreShort() =>
            members.All(node => node == surface.Query || node == victim.Node || Partners(node) < surface.MinPartners);
    }

    /// <summary>
    /// Makes an honest node acknowledge a neighbour's <see cref="Withhold"/> and ignore it, by turning the call into a
    /// <see cref="MemberQuery"/>. The control run uses this to switch the defence off.
    /// </summary>
    private sealed class DeafToWithholding : NodeHooks
    {
        public override Message Receiving(TaskId task, int neighbour, Message message) =>
            message is Withhold news ? new MemberQuery(news.Epoch) : message;
    }
}
