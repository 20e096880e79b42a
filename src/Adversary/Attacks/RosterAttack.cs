using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// A behaviour aimed at rosters and eviction. The audit has no row for it, because no weaker profile could serve as its
/// control. Chaos runs pick such behaviours at random, and the leak checker judges whether they learnt anything.
/// </summary>
internal abstract class RosterAttack(string name) : Behaviour(name)
{
    public override bool SeparatesSums => true;

    public sealed override IEnumerable<AttackPlan> Plans(AttackSurface surface) => [];
}

/// <summary>Tells each child a roster of its own making, from the certificates that have passed through it.</summary>
internal abstract class RosterLiar(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
{
    private readonly Certificate own = secrets.Identity.Certificate;

    protected Certificate Own => own;

    public override Message? Sending(TaskId task, int neighbour, Message message)
    {
        if (message is not Roster roster)
            return message;
        var lie = Lie(roster, neighbour, SubtreeOf(task, neighbour));
        return lie with { Members = [.. lie.Members.OrderBy(member => member.Node)] };
    }

    /// <param name="subtree">The child and all below it.</param>
    protected abstract Roster Lie(Roster truth, int child, int[] subtree);
}
