using Earshot.Adversary.Attacks;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Deployments;

/// <summary>
/// A compromised node, with the ids in its entry turned into addresses. Its behaviour is still only a name, because the
/// user's own behaviours are not known until the run starts.
/// </summary>
internal sealed record PlannedCompromise(CompromisedSpec Spec, int Node, int[]? Members);

/// <summary>
/// Checks a scenario's compromised nodes against its layout and tasks, and adds the tasks that they start.
/// </summary>
internal static class CompromisePlanner
{
    /// <summary>The tasks that attackers start over the same readings as some of these.</summary>
    public static IEnumerable<PlannedTask> RepeatsOf(Scenario scenario, PlannedTask[] tasks) =>
        from task in tasks.Index()
        from node in scenario.Compromised
        where node.Node == task.Item.Spec.Query
        from repeat in Enumerable.Range(0, AttackCatalog.FindBehaviour(node.Behaviour)?.Repeats ?? 0)
        select task.Item with
        {
            Spec = task.Item.Spec with { Name = $"{task.Item.Name} again" },
            Repeats = task.Index,
            Standbys = [],
        };

    public static PlannedCompromise[] Plan(Scenario scenario, Layout layout, PlannedTask[] tasks)
    {
        return [.. scenario.Compromised.Select((spec, i) => Plan(spec, $"compromised.{i}"))];

        PlannedCompromise Plan(CompromisedSpec spec, string key)
        {
            var node = layout.Require(spec.Node, scenario, $"{key}.node");
            Check(scenario, spec, key, isQuery: tasks.Any(task => task.Query == node));
            return new(
                spec,
                node,
                spec.Members?.Select((id, i) => layout.Require(id, scenario, $"{key}.members.{i}")).ToArray()
            );
        }
    }

    private static void Check(Scenario scenario, CompromisedSpec spec, string key, bool isQuery)
    {
        var behaviour = AttackCatalog.FindBehaviour(spec.Behaviour);
        if (behaviour is { NeedsQueryNode: true } && !isQuery)
        {
            throw scenario.Error(
                $"{key}.node",
                $"Only a query node can do {spec.Behaviour}, and {Wording.Quote(spec.Node)} has no task.",
                "Compromise a task's query node, or give this one a task."
            );
        }

        if (
            spec.Budget is not null
            && behaviour is not { TakesBudget: true }
            && Those(other => other.TakesBudget) is var searching
        )
        {
            throw scenario.Error(
                $"{key}.budget",
                $"Only {searching} has a budget.",
                $"Remove it, or use behaviour: {searching}."
            );
        }

        if (
            spec.Members is not null
            && behaviour is not { TakesMembers: true }
            && Those(other => other.TakesMembers) is var picking
        )
        {
            throw scenario.Error(
                $"{key}.members",
                $"Only {picking} picks its members.",
                $"Remove them, or use behaviour: {picking}."
            );
        }

        static string Those(Func<Behaviour, bool> test) =>
            string.Join(" or ", AttackCatalog.Behaviours.Where(test).Select(other => other.Name));
    }
}
