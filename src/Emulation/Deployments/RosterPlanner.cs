using System.Globalization;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Query;
using Earshot.Radio.Channels;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Deployments;

/// <summary>
/// Under a profile with rosters, fills in the defaults of min_group and reach, and refuses an honest task whose roster
/// no member would accept. Two kinds of task run all the same, to show what happens to them: those of a compromised
/// query node, and those past the limit.
/// </summary>
internal sealed class RosterPlanner(Scenario scenario, Layout layout, Topology topology, PlannedTask[] tasks, int most)
{
    private const int LeastGroup = 3;
    private const double LeastReach = 0.001;

    private string Name => Wording.Name(scenario.Profile);

    /// <param name="limit">The most nodes whose sum the code is sure to decode. Null if nodes add no errors.</param>
    public static (Scenario Scenario, PlannedTask[] Tasks) Plan(
        Scenario scenario,
        Layout layout,
        Topology topology,
        PlannedTask[] tasks,
        int? limit
    ) =>
        ProfileSettings.SchemeOf(scenario).Masking.RosterRulesFor(limit) is { } rules
            ? new RosterPlanner(scenario, layout, topology, tasks, rules.MostMembers).Plan()
            : (scenario, tasks);

    /// <summary>
    /// With groups, it is a fifth below the smallest min_size, and at least one below. A group can then lose its query
    /// node and still be summed.
    /// </summary>
    /// <param name="most">The most members that a roster may have.</param>
    public static int DefaultMinGroup(Scenario scenario, int most) =>
        scenario.Tasks.Min(task => task.Groups?.MinSize) is { } size
            ? Math.Max(Math.Min(size, LeastGroup), size - Math.Max(1, size / 5))
            : Math.Clamp(most, LeastGroup, ProfileSettings.DefaultMinGroup);

    private static string Metres(double metres) => string.Create(CultureInfo.InvariantCulture, $"{metres:0.###}");

    /// <summary>Rounds up to three significant digits.</summary>
    public static double RoundedUp(double metres)
    {
        var step = (decimal)Math.Pow(10, Math.Floor(Math.Log10(Math.Max(metres, LeastReach))) - 2);
        return (double)(Math.Ceiling((decimal)Math.Max(metres, LeastReach) / step) * step);
    }

    private (Scenario, PlannedTask[]) Plan()
    {
        var minGroup = scenario.MinGroup ?? DefaultMinGroup(scenario, most);
        if (scenario.Reach is not null && !layout.HasPositions)
        {
            throw scenario.Error(
                "reach",
                "reach needs distances, but the network has links and no positions.",
                "Add network.positions, or remove reach."
            );
        }

        var reach = scenario.Reach ?? (layout.HasPositions ? RoundedUp(tasks.Max(NeededReach)) : null);
        var served = new Dictionary<int, PlannedTask>();
        foreach (var task in tasks.Where(task => task.Repeats is null))
        {
            RefuseWeights(task, task.Key);
            if (!IsHonest(task))
                continue;
            RefuseSize(task, task.Key, minGroup);
            if (task.Expected.Length > most)
                continue;
            RefuseDistance(task, task.Key, reach);
            RefuseOverlap(task, task.Key, served);
        }

        if (minGroup > most)
        {
            throw scenario.Error(
                scenario.MinGroup is null ? "profile" : "min_group",
                $"A roster needs {Wording.Count(minGroup, "member")}, and may have at most {most:N0}.",
                "Raise the limit, or lower min_group."
            );
        }

        return (
            scenario with
            {
                MinGroup = minGroup,
                Reach = reach,
            },
            [
                .. tasks.Select(task =>
                    BoundedByReach(task, reach) with
                    {
                        Standbys = Array.FindAll(task.Standbys, node => !(FarthestFrom(node, task) > reach)),
                    }
                ),
            ]
        );
    }

    private bool IsHonest(PlannedTask task) => !scenario.Compromised.Any(node => node.Node == task.Spec.Query);

    /// <summary>
    /// The reach that a task needs. For a compromised query node, this is the reach of an honest task of the same size,
    /// so that an attacker's choice of members cannot widen the default. Any member of a group may become its query
    /// node.
    /// </summary>
    private double NeededReach(PlannedTask task) =>
        task.Group is not null
            ? task.Bound.Listed!.Max(node => FarthestFrom(node, task))
            : (
                IsHonest(task)
                    ? task.Expected.Take(most)
                    : ExpectedTree.Of(layout, topology, task.Query, new Bound(Math.Min(most, task.Expected.Length)))
            ).Max(entry => entry.Rank.Distance);

    /// <summary>
    /// Limits a task's radius to the reach. Otherwise it could replace a crashed member with a node beyond reach, and
    /// every member would then refuse the roster.
    /// </summary>
    private PlannedTask BoundedByReach(PlannedTask task, double? reach) =>
        reach < task.Bound.Radius && task.Expected.Length <= most && Farthest(task).Rank.Distance <= reach
            ? task with
            {
                Bound = task.Bound with { Radius = reach.Value },
            }
            : task;

    private double FarthestFrom(int node, PlannedTask task) =>
        task.Expected.Max(entry => layout.Positions[entry.Node].DistanceTo(layout.Positions[node]));

    private static TreeEntry Farthest(PlannedTask task) => task.Expected.MaxBy(entry => entry.Rank.Distance);

    private void RefuseWeights(PlannedTask task, string key)
    {
        if (task.Spec.Weights?.Values.Any(weight => weight != 1) == true)
        {
            throw scenario.Error(
                $"{key}.weights",
                $"The {Name} profile takes no weights: unequal ones can carry a member's reading in the low digits.",
                "Remove the weights and scale the readings in the table, or use another profile."
            );
        }
    }

    private void RefuseSize(PlannedTask task, string key, int minGroup)
    {
        var size = task.Expected.Length;
        if (size < minGroup)
        {
            throw scenario.Error(
                key,
                $"Task {task.Name} has {Wording.Count(size, "member")}, and none would contribute to a sum of fewer "
                    + $"than min_group, which is {minGroup}.",
                task.Group is not null ? "Raise groups.min_size, or lower min_group."
                    : size > 1 ? "Use a larger task, or lower min_group."
                    : "Use a larger task."
            );
        }

        if (size > RosterRules.LargestRoster)
        {
            throw scenario.Error(
                key,
                $"Task {task.Name} has {size:N0} members, and a roster holds at most {RosterRules.LargestRoster:N0}.",
                "Split it into smaller tasks, or use another profile."
            );
        }
    }

    private void RefuseDistance(PlannedTask task, string key, double? reach)
    {
        if (Farthest(task) is var farthest && farthest.Rank.Distance > reach)
        {
            throw scenario.Error(
                key,
                $"Task {task.Name} goes beyond reach, which is {Metres(reach.Value)} m: {layout.Ids[farthest.Node]} is "
                    + $"{Metres(farthest.Rank.Distance)} m from {task.Spec.Query}, so no member would contribute.",
                task.Group is not null
                    ? "Leave reach out, so that it covers every group, or lower groups.max_size."
                    : $"Raise reach to {Metres(RoundedUp(farthest.Rank.Distance))}, or give the task a radius "
                        + $"of at most {Metres(reach.Value)}."
            );
        }
    }

    private void RefuseOverlap(PlannedTask task, string key, Dictionary<int, PlannedTask> served)
    {
        foreach (var entry in task.Expected.Where(entry => !served.TryAdd(entry.Node, task)))
        {
            throw scenario.Error(
                key,
                $"Tasks {served[entry.Node].Name} and {task.Name} both need {layout.Ids[entry.Node]}, and under the "
                    + $"{Name} profile a node gives each reading to one sum only.",
                (task.Group ?? served[entry.Node].Group) is null
                    ? "Give the tasks different members, or run them in separate scenarios."
                    : "A task with groups takes the whole layout, so run the two in separate scenarios."
            );
        }
    }
}
