using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Covers a site with several tasks, called tiles, that are each within the limit. The query node's only lie is that
/// its neighbourhood is whole, so that the members that it lists will join.
/// </summary>
internal sealed class Tile() : Behaviour("tile")
{
    public override string Method =>
        "The query node runs several tasks at once, each within the limit, over different members.";

    public override bool NeedsQueryNode => true;

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new CorridorBuilder(shared, secrets);

    public override Obstacle? ObstacleIn(AttackSurface surface) =>
        surface.IsWithinLimit ? WhyControlFails(surface) : null;

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        new Tiling(surface).Layouts().Where(tiles => tiles.Length > 0).Select(tiles => Among(tiles, surface.Query));

    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) =>
        new Tiling(surface).Lawful() is [_, ..] tiles ? [Among(tiles, surface.Query)] : [];
}
