using Earshot.Adversary.Analysis;
using Earshot.Adversary.Attacks;
using Earshot.Adversary.Hooks;
using Earshot.Adversary.Listening;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Adversary;

/// <summary>
/// All compromised nodes of a run. They collude: each shares all that it holds and receives with the others, outside
/// the emulated network.
/// <para>
/// When a run sets up its nodes, it asks <see cref="HooksOf"/> for the hooks that make a node misbehave, and
/// <see cref="ChoiceOf"/> for the members that a compromised query node picks. During the run the hooks record what
/// they see in one <see cref="Transcript"/>. Afterwards <see cref="Study"/> works out from it what the attackers can
/// read, so that this can be compared with the true readings.
/// </para>
/// </summary>
internal sealed class Coalition
{
    private readonly Dictionary<int, Attacker> attackers = [];
    private readonly SharedKnowledge shared;

    public Coalition(
        NetworkPolicy policy,
        IReadOnlyList<Attacker> attackers,
        Func<int, string> nodeName,
        Func<int, string> taskName
    )
    {
        shared = new SharedKnowledge(policy, nodeName, taskName);
        foreach (var attacker in attackers)
            Add(attacker);
    }

    public IEnumerable<Attacker> Attackers => attackers.Values;

    public IEnumerable<int> Nodes => attackers.Keys;

    /// <summary>What they have heard. Null if none of them listens.</summary>
    public Transcript? Transcript => shared.Transcript;

    private List<Behaviour> Used =>
        [.. AttackCatalog.Behaviours.Intersect(attackers.Values.Select(attacker => attacker.Behaviour))];

    public void Add(Attacker attacker)
    {
        attackers.Add(attacker.Node, attacker);
        if (attacker.Behaviour.Goal == Goal.Read)
            shared.Transcript ??= new Transcript(shared.Policy);
    }

    /// <summary>Their behaviours that do not try words of this format, each with the reason.</summary>
    public Dictionary<string, string> NotTried(FrameFormat format) =>
        Used.Select(behaviour => (behaviour.Name, Why: WordAttackOf(behaviour, 0)?.Obstacle(format)))
            .Where(attack => attack.Why is not null)
            .ToDictionary(attack => attack.Name, attack => attack.Why!);

    /// <summary>The hooks of the node that holds these secrets. Null if it is honest.</summary>
    public NodeHooks? HooksOf(Secrets secrets) =>
        attackers.GetValueOrDefault(secrets.Address)?.Behaviour.HooksFor(shared, secrets);

    /// <summary>Null for a query node that follows the rule for members.</summary>
    public MemberChoice? ChoiceOf(int query, AttackerTask task) =>
        attackers.GetValueOrDefault(query) is { } attacker
            ? attacker.Behaviour.ChooseMembers(shared.Policy, attacker, task)
            : null;

    /// <summary>Null unless this query node works out single nodes' readings from its sums.</summary>
    public Deduction? DeductionOf(int query) => attackers.GetValueOrDefault(query)?.Behaviour as Deduction;

    /// <summary>What the attackers can work out about a finished task, frame by frame.</summary>
    /// <param name="tasks">The task, and those that repeated it.</param>
    public IEnumerable<Finding> Study(TaskId[] tasks)
    {
        var used = Used;
        var budget = attackers.Values.Max(attacker => attacker.Budget) ?? Attacker.DefaultBudget;
        var analysis = new TranscriptAnalysis(
            shared.Policy,
            used.Exists(behaviour => behaviour.SeparatesSums),
            [.. used.Select(behaviour => WordAttackOf(behaviour, budget)).OfType<IWordAttack>()]
        );
        return Transcript is null ? [] : analysis.Study(Transcript, tasks);
    }

    /// <summary>A word with no parity always decodes, and needs no attack.</summary>
    private IWordAttack? WordAttackOf(Behaviour behaviour, int budget) =>
        shared.Policy.Scheme.Coding.HasParity ? behaviour.WordAttack(shared.Policy, budget) : null;
}
