using Earshot.Adversary.Analysis;
using Earshot.Adversary.Hooks;
using Earshot.Codes;
using Earshot.Node.Keys;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Adversary.Attacks;

internal enum Goal
{
    Read,
    Spoil,

    /// <summary>Only the user who wrote it knows.</summary>
    Unknown,
}

/// <summary>A row of the audit: a way to break the scheme, and where to mount it.</summary>
/// <param name="name">As scenarios and results spell it.</param>
internal abstract class Attack(string name)
{
    public string Name => name;

    public virtual Goal Goal => Goal.Read;

    /// <summary>Who does what, as a sentence for someone who has not read the paper.</summary>
    public virtual string Method => "";

    /// <summary>What it has to achieve in a control run, for its failure elsewhere to mean anything.</summary>
    public virtual Breach Aim => Breach.TooMany;

    /// <summary>Whether one frame bears on the next, so that a table played over again would mislead.</summary>
    public virtual bool NeedsFreshFrames => false;

    /// <summary>In fewer frames than this, its failure may be chance.</summary>
    public virtual int LeastFrames => 0;

    /// <summary>How many frames an audit gives it, if it spends long on each.</summary>
    public virtual int MostFrames(ReedSolomonCode code) => int.MaxValue;

    /// <summary>Its control, if it aims at a defence that cannot be had by going to a weaker profile.</summary>
    public virtual DisabledDefence? DisabledDefence => null;

    /// <summary>Null if it can be mounted.</summary>
    public virtual Obstacle? ObstacleIn(AttackSurface surface) => null;

    /// <summary>Why it misses its aim even with no defence in its way.</summary>
    public virtual Obstacle WhyControlFails(AttackSurface surface) => surface.Shortcoming(Aim);

    /// <summary>Puts attackers where they do most harm. Where that is not certain, there are several plans.</summary>
    public abstract IEnumerable<AttackPlan> Plans(AttackSurface surface);
}

/// <summary>
/// An attack that a scenario can name for a compromised node. As it stands, the node follows the protocol and listens.
/// </summary>
internal abstract class Behaviour(string name) : Attack(name)
{
    public virtual bool NeedsQueryNode => false;

    public virtual bool TakesBudget => false;

    public virtual bool TakesMembers => false;

    /// <summary>Whether it reads the sums of subtrees, and not only that of the whole task.</summary>
    public virtual bool SeparatesSums => false;

    /// <summary>How many more tasks its query node starts over the same readings, for each of its own.</summary>
    public virtual int Repeats => 0;

    public virtual NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new CompromisedNode(shared, secrets);

    /// <summary>Null to follow the rule for members.</summary>
    public virtual MemberChoice? ChooseMembers(NetworkPolicy policy, Attacker attacker, AttackerTask task) => null;

    public virtual IWordAttack? WordAttack(NetworkPolicy policy, int budget) => null;

    /// <summary>A task of so many nodes, in which these ones have this behaviour.</summary>
    public AttackPlan At(int taskNodes, params IEnumerable<int> nodes) =>
        new(taskNodes, [.. nodes.Select(node => new Attacker(node, this))]);

    /// <summary>A task for each list of members, from a query node with this behaviour.</summary>
    public AttackPlan Among(int[][] groups, int query) =>
        At(groups.Max(group => group.Length), query) with
        {
            Groups = groups,
        };
}

/// <summary>A member that is out to spoil the sum.</summary>
internal abstract class Sabotage(string name) : Behaviour(name)
{
    public sealed override Goal Goal => Goal.Spoil;

    public sealed override Breach Aim => Breach.Spoiled;

    /// <summary>
    /// A relay has the most words in its hands, and the nearest member tends to have the most weight in a beam.
    /// </summary>
    public sealed override IEnumerable<AttackPlan> Plans(AttackSurface surface)
    {
        var nearest = surface.Within[1].Node;
        int[] saboteurs = [AttackSurface.BusiestRelay(surface.Within) ?? nearest, nearest];
        return saboteurs.Distinct().Select(node => At(surface.Within.Length, node));
    }
}

/// <summary>A compromised node, with its scenario keys as addresses.</summary>
internal sealed record Attacker(int Node, Behaviour Behaviour, int? Budget = null, int[]? Members = null)
{
    public const int DefaultBudget = 10_000;
}

/// <summary>One way to mount an attack: the size of the task, and who is compromised.</summary>
internal sealed record AttackPlan(int TaskNodes, Attacker[] Attackers)
{
    /// <summary>The members of each task, in place of one task that follows the rule.</summary>
    public int[][]? Groups { get; init; }
}
