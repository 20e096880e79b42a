using Earshot.Adversary.Analysis;
using Earshot.Adversary.Hooks;
using Earshot.Codes;
using Earshot.Node.Keys;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Adversary.Attacks;

/// <summary>What an attacker is after: to read honest nodes' readings, or to spoil the sum.</summary>
internal enum Goal
{
    Read,
    Spoil,

    /// <summary>The behaviour was written by a user, so its goal is not known.</summary>
    Unknown,
}

/// <summary>
/// One way to break a scheme. Each attack in <see cref="AttackCatalog.All"/> is a row of the audit's table.
/// <para>
/// The audit describes the scenario's network as an <see cref="AttackSurface"/>, and asks the attack whether anything
/// prevents a test (<see cref="ObstacleIn"/>) and which nodes to compromise (<see cref="Plans"/>). It runs the plans
/// and looks for a <see cref="Breach"/>. A failure proves little by itself, so the audit also makes control runs, under
/// a weaker profile or with one defence switched off. The attack counts as stopped only if it reaches its
/// <see cref="Aim"/> in a control run.
/// </para>
/// <para>
/// An attack only places the attackers. What a compromised node then does is a <see cref="Behaviour"/>, which is a
/// subclass, because most attacks consist of one behaviour.
/// </para>
/// </summary>
/// <param name="name">As scenarios and results spell it.</param>
internal abstract class Attack(string name)
{
    public string Name => name;

    public virtual Goal Goal => Goal.Read;

    /// <summary>Who does what, as a sentence for someone who has not read the paper.</summary>
    public virtual string Method => "";

    /// <summary>
    /// The breach that the attack must achieve in a control run. If it fails even there, its failure against the real
    /// defences means nothing.
    /// </summary>
    public virtual Breach Aim => Breach.TooMany;

    /// <summary>
    /// Whether the attack depends on how frames relate to each other, so that a table played several times over would
    /// give a misleading result.
    /// </summary>
    public virtual bool NeedsFreshFrames => false;

    /// <summary>In fewer frames than this, its failure may be chance.</summary>
    public virtual int LeastFrames => 0;

    /// <summary>How many frames an audit gives it, if it spends long on each.</summary>
    public virtual int MostFrames(ReedSolomonCode code) => int.MaxValue;

    /// <summary>
    /// The defence to switch off in the control run, if no weaker profile lacks just that defence. Otherwise null.
    /// </summary>
    public virtual DisabledDefence? DisabledDefence => null;

    /// <summary>Why the attack cannot be tested on this network, or null if it can.</summary>
    public virtual Obstacle? ObstacleIn(AttackSurface surface) => null;

    /// <summary>The explanation to give if the attack misses its aim even in the control run.</summary>
    public virtual Obstacle WhyControlFails(AttackSurface surface) => surface.Shortcoming(Aim);

    /// <summary>Puts attackers where they do most harm. Where that is not certain, there are several plans.</summary>
    public abstract IEnumerable<AttackPlan> Plans(AttackSurface surface);

    /// <summary>
    /// Further plans against a profile with rosters, whose rules the attackers know. Nodes refuse an unlawful roster,
    /// and that says nothing about what the same attackers get from a lawful one. An attack that needs one sum of more
    /// nodes than the limit has no such plan.
    /// </summary>
    public virtual IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) => [];
}

/// <summary>
/// An attack that a scenario can name as the behaviour of a compromised node. A subclass can change what the node does
/// (<see cref="HooksFor"/>), which members it picks as a query node (<see cref="ChooseMembers"/>), and how words that
/// do not decode are attacked (<see cref="WordAttack"/>). By default the node follows the protocol and only listens.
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

    /// <summary>How the node picks members when it is a query node. Null to pick them as an honest one would.</summary>
    public virtual MemberChoice? ChooseMembers(NetworkPolicy policy, Attacker attacker, AttackerTask task) => null;

    public virtual IWordAttack? WordAttack(NetworkPolicy policy, int budget) => null;

    /// <summary>A plan with one task of the given size, in which the given nodes have this behaviour.</summary>
    public AttackPlan At(int taskNodes, params IEnumerable<int> nodes) =>
        new(taskNodes, [.. nodes.Select(node => new Attacker(node, this))]);

    /// <summary>A plan with one task for each list of members, all from a query node that has this behaviour.</summary>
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
    /// Tries two saboteurs: the busiest relay, which handles the most nodes' words, and the nearest member, which tends
    /// to have the largest weight in a beamformer.
    /// </summary>
    public sealed override IEnumerable<AttackPlan> Plans(AttackSurface surface)
    {
        var nearest = surface.Within[1].Node;
        int[] saboteurs = [AttackSurface.BusiestRelay(surface.Within) ?? nearest, nearest];
        return saboteurs.Distinct().Select(node => At(surface.Within.Length, node));
    }
}

/// <summary>A compromised node and its settings from the scenario, with node ids resolved to addresses.</summary>
internal sealed record Attacker(int Node, Behaviour Behaviour, int? Budget = null, int[]? Members = null)
{
    public const int DefaultBudget = 10_000;
}

/// <summary>One way to mount an attack: the size of the task, and who is compromised.</summary>
internal sealed record AttackPlan(int TaskNodes, Attacker[] Attackers)
{
    /// <summary>
    /// The members of each of several tasks. Null for one task whose members are chosen in the usual way.
    /// </summary>
    public int[][]? Groups { get; init; }

    /// <summary>
    /// The node that starts the tasks of <see cref="Groups"/>. Null for the audited task's query node.
    /// </summary>
    public int? Query { get; init; }
}
