using Earshot.Adversary.Attacks;
using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Rosters;

namespace Earshot.Experiments.Chaos;

/// <summary>
/// For a chaos run under a profile with rosters, draws the compromised nodes, a behaviour for each, and the tasks that
/// they ask for. None of these behaviours reports a false reading, because no profile could detect that.
/// </summary>
internal sealed class AttackDraw(
    IReadOnlyList<TaskSpec> given,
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
        var task = honestTasks[random.Next(honestTasks.Count)];
        var hasQuery = random.Next(3) > 0 || task.Expected.Length == 1;

        // With more than min_group - 2 compromised nodes, the profile's claim allows a sum with a single honest
        // reading. So most draws have no more than that.
        var count = 1 + random.Next(Math.Max(1, rules.MinGroup - (random.Next(4) == 0 ? 0 : 2)));
        int[] nodes =
        [
            .. Enumerable.Range(0, count).Select(i => hasQuery && i == 0 ? task.Query : MemberOf(task)).Distinct(),
        ];

        List<TaskSpec> tasks = [.. given];
        if (hasQuery && random.Next(2) == 0 && task.Group is null)
        {
            tasks[task.Source] = Resized(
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

    /// <summary>
    /// A task of about the same size, so that the two differ in few members. It may get a long interval, so that it
    /// asks for the same readings much later.
    /// </summary>
    private TaskSpec Overlapping(PlannedTask task, int query, string name) =>
        Resized(task.Spec, Math.Max(2, Math.Min(task.Expected.Length, rules.MostMembers) - random.Next(3))) with
        {
            Name = name,
            Query = layout.Ids[query],
            Interval = retryAfter * random.Next(3) * random.Next(8),
        };

    private CompromisedSpec Compromise(string node, List<TaskSpec> tasks)
    {
        var isQuery = tasks.Concat(honestTasks.Select(honest => honest.Spec)).Any(task => task.Query == node);
        var suited = Array.FindAll(Behaviours, behaviour =>
            isQuery ? behaviour.Goal == Goal.Read : !behaviour.NeedsQueryNode
        );
        return new CompromisedSpec { Node = node, Behaviour = Pick(suited).Name };
    }

    /// <summary>Draws a member. Those near the query node are drawn more often, as they relay the most.</summary>
    private int MemberOf(PlannedTask task)
    {
        var others = task.Expected.Length - 1;
        return task.Expected[others == 0 ? 0 : 1 + Math.Min(random.Next(others), random.Next(others))].Node;
    }

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];
}
