using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Adversary.Attacks;

/// <summary>The query node picks a chain of members, and so reaches far with few.</summary>
internal sealed class Corridor() : Behaviour("corridor")
{
    public static Corridor Instance { get; } = new();

    public override string Method => "The query node admits only a thin chain of nodes, to reach far with few.";

    public override Breach Aim => Breach.TooFar;

    public override bool NeedsQueryNode => true;

    public override bool TakesMembers => true;

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new CorridorBuilder(shared, secrets);

    /// <summary>
    /// The members that were given, or else the chain to the farthest node whose sum is sure to decode.
    /// </summary>
    public override MemberChoice ChooseMembers(NetworkPolicy policy, Attacker attacker, AttackerTask task) =>
        attacker.Members is { } members
            ? AttackerTask.Exactly(members.Union([attacker.Node]))
            : new(Math.Min(policy.Settings.Limit ?? int.MaxValue, policy.NodeCount - 1), ChainToFarthest);

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        [At(Math.Min(surface.Limit + 1, surface.Past.Length), surface.Query)];

    /// <summary>The chain to the farthest node within reach, padded if it is too short for a roster.</summary>
    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface)
    {
        var chain = ChainToFarthest(
            Array.FindAll(surface.TreeInReach(), entry => entry.Rank.Hops < surface.Rosters.MostMembers)
        );
        return surface.SmallestRosterWith(surface.Query, chain) is { } members
            ? [new(members.Length, [new(surface.Query, this, Members: members)])]
            : [];
    }

    private static int[] ChainToFarthest(TreeEntry[] entries)
    {
        var parents = entries.ToDictionary(entry => entry.Node, entry => entry.Parent);
        var chain = new List<int>();
        for (
            var node = entries.Length == 0 ? -1 : entries.MaxBy(entry => entry.Rank.Distance).Node;
            parents.Remove(node, out var parent);
            node = parent
        )
        {
            chain.Add(node);
        }

        return [.. chain.Order()];
    }
}

/// <summary>Tells its children that every neighbourhood above them is whole, which they cannot check.</summary>
internal class CorridorBuilder(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
{
    // If this node added errors, the chain would have to be one node shorter to decode.
    public override int Errors(int lambda) => 0;

    public override Message? Sending(TaskId task, int neighbour, Message message) =>
        message is MaskSetup setup ? setup with { ParentWhole = true, GrandparentWhole = true } : message;
}
