using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;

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
    private readonly Identity identity = secrets.Identity;

    protected Certificate Own => identity.Certificate;

    public override Message? Sending(TaskId task, int neighbour, Message message)
    {
        if (message is not Roster roster)
            return message;
        var lie = Lie(roster, neighbour, SubtreeOf(task, neighbour));
        return Invitations.AddTo(
            lie with
            {
                Members = [.. lie.Members.OrderBy(member => member.Node)],
            },
            identity,
            task
        );
    }

    /// <param name="subtree">The child and all below it.</param>
    protected abstract Roster Lie(Roster truth, int child, int[] subtree);
}
