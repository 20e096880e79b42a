namespace Earshot.Adversary.Attacks;

/// <summary>
/// The query node decodes each child's word separately. A child's subtree can be within the limit even when the whole
/// task is not.
/// </summary>
internal sealed class Split() : Behaviour("split")
{
    public override string Method => "The query node decodes each child's word apart, before adding them.";

    public override bool SeparatesSums => true;

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) => [At(surface.Past.Length, surface.Query)];

    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) =>
        surface.NearestRoster(surface.Rosters.MostMembers).Select(members => Among([members], surface.Query));
}
