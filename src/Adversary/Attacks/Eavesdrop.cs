namespace Earshot.Adversary.Attacks;

/// <summary>A relay reads its children's words.</summary>
internal sealed class Eavesdrop() : Behaviour("eavesdrop")
{
    private const int MostCutNodesTried = 2;

    public static Eavesdrop Instance { get; } = new();

    public override string Method => "A relay decodes the words that its children send through it.";

    public override Breach Aim => Breach.TooFew;

    public override bool SeparatesSums => true;

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        [
            At(surface.Past.Length, AttackSurface.BusiestRelay(surface.Past) ?? surface.Query),
            .. surface.CutNodes.Take(MostCutNodesTried).Select(cut => At(cut.TaskNodes, cut.Node)),
        ];

    /// <summary>
    /// Nobody contributes to a roster past the limit, so the relay listens in the largest lawful one.
    /// </summary>
    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) =>
        from members in surface.NearestRoster(surface.Rosters.MostMembers)
        let relay = AttackSurface.BusiestRelay(surface.TreeAmong(members.Contains)) ?? surface.Query
        select At(members.Length, relay) with
        {
            Groups = [members],
        };
}
