using Earshot.Adversary.Attacks;
using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Rosters;

namespace Earshot.Experiments.Chaos;

/// <summary>
/// Draws compromised nodes under a profile with rosters, a behaviour for each, and the tasks that they ask for. The
/// limit and reach stay as the honest tasks set them. No behaviour reports a false reading, which no profile detects.
/// </summary>
internal sealed class AttackDraw(
    IReadOnlyList<PlannedTask> honestTasks,
    Layout layout,
    RosterRules rules,
    TimeSpan retryAfter,
    KeyedRandom random
)
{
    private const int MostFurtherTasks = 2;
    private const int MostPastTheLimit = 4;

    private static readonly string[] Others =
    [
        "split",
        "launder",
        "skip_errors",
        "spread",
        "repeat",
        "corridor",
        "drop",
        "jam",
        "replay",
        "malformed",
    ];

    private static readonly Behaviour[] Behaviours =
    [
        .. AttackCatalog.Behaviours.Where(behaviour => behaviour is RosterAttack || Others.Contains(behaviour.Name)),
    ];

    private KeyedRandom random = random;

    /// <summary>The tasks and the compromised nodes that replace those of the scenario.</summary>
    public (List<TaskSpec> Tasks, CompromisedSpec[] Compromised) Draw()
    {
        var target = random.Next(honestTasks.Count);
        var task = honestTasks[target];
        var hasQuery = random.Next(3) > 0 || task.Expected.Length == 1;

        // Past min_group - 2 of them the claim allows a lone reading, so most draws stay below that.
        var count = 1 + random.Next(Math.Max(1, rules.MinGroup - (random.Next(4) == 0 ? 0 : 2)));
        int[] nodes =
        [
            .. Enumerable.Range(0, count).Select(i => hasQuery && i == 0 ? task.Query : MemberOf(task)).Distinct(),
        ];

        List<TaskSpec> tasks = [.. honestTasks.Select(honest => honest.Spec)];
        if (hasQuery && random.Next(2) == 0)
        {
            tasks[target] = Resized(
                task.Spec,
                2 + random.Next(Math.Min(rules.MostMembers, layout.Count) + MostPastTheLimit)
            );
        }
        for (var i = random.Next(MostFurtherTasks + 1); i > 0; i--)
            tasks.Add(Overlapping(task, Pick(nodes), $"attack {tasks.Count + 1}"));
        return (tasks, [.. nodes.Select(node => Compromise(layout.Ids[node], tasks))]);
    }

    private static TaskSpec Resized(TaskSpec spec, int nodes) =>
        new()
        {
            Name = spec.Name,
            Query = spec.Query,
            Nodes = nodes,
            Aggregate = spec.Aggregate,
            Interval = spec.Interval,
        };

    /// <summary>About the same size, so that few members differ. A slow one asks for readings long after.</summary>
    private TaskSpec Overlapping(PlannedTask task, int query, string name) =>
        Resized(task.Spec, Math.Max(2, Math.Min(task.Expected.Length, rules.MostMembers) - random.Next(3))) with
        {
            Name = name,
            Query = layout.Ids[query],
            Interval = retryAfter * random.Next(3) * random.Next(8),
        };

    private CompromisedSpec Compromise(string node, List<TaskSpec> tasks)
    {
        var isQuery = tasks.Exists(task => task.Query == node);
        var suited = Array.FindAll(Behaviours, behaviour =>
            isQuery ? behaviour.Goal == Goal.Read : !behaviour.NeedsQueryNode
        );
        return new CompromisedSpec { Node = node, Behaviour = Pick(suited).Name };
    }

    /// <summary>Those near the query node come up more often, as they relay the most.</summary>
    private int MemberOf(PlannedTask task)
    {
        var others = task.Expected.Length - 1;
        return task.Expected[others == 0 ? 0 : 1 + Math.Min(random.Next(others), random.Next(others))].Node;
    }

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];
}
