using System.Globalization;
using Earshot.Emulation.Groups;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Query;
using Earshot.Radio.Channels;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Deployments;

/// <summary>
/// Turns a scenario's tasks into those that run. A task with groups becomes one task for each group, and the tasks that
/// attackers start come last.
/// </summary>
internal sealed class TaskPlanner(Scenario scenario, Layout layout, Topology topology, ICollection<string> notices)
{
    // After a crash, the way to a member may be this many hops longer than any in the planned tree.
    private const int LongestDetour = 2;

    // The rule of whole neighbourhoods releases every node two hops past one that has a neighbour in another group.
    private readonly bool oneHop = !ProfileSettings.SchemeOf(scenario).Masking.AdmitsWholeRadius;

    public PlannedTask[] Plan()
    {
        PlannedTask[] own =
        [
            .. scenario.Tasks.SelectMany(
                (spec, i) => spec.Groups is null ? [PlannedTask.Of(scenario, i, layout, topology)] : GroupsOf(i)
            ),
        ];
        RefuseSharedNames(own);
        return [.. own, .. CompromisePlanner.RepeatsOf(scenario, own)];
    }

    private IEnumerable<PlannedTask> GroupsOf(int index)
    {
        var spec = scenario.Tasks[index] with { Name = scenario.TaskName(index) };
        var town = new Town(spec, GroupPlanner.Plan(scenario, index, layout, topology, oneHop, notices));
        var digits = $"D{town.Plan.Groups.Count.ToString(CultureInfo.InvariantCulture).Length}";
        return town.Plan.Groups.Select(
            (group, i) =>
            {
                var (query, members) = (group.Members[0], group.Members.Order().ToArray());
                var bound = new Bound(members.Length, Listed: members);
                var own = spec with
                {
                    Name = $"{spec.Name}-{(i + 1).ToString(digits, CultureInfo.InvariantCulture)}",
                    Query = layout.Ids[query],
                    Members = Array.ConvertAll(members, node => layout.Ids[node]),
                    Groups = null,
                };
                var expected = ExpectedTree.WithRelays(layout, topology, query, members);
                var deepest = expected[^1].Rank.Hops;
                return new PlannedTask(own, query, bound, expected)
                {
                    Source = index,
                    Group = (town, group),
                    Standbys = group.Members[1..],
                    RelayHops = oneHop ? default : (deepest + LongestDetour, (2 * deepest) + LongestDetour),
                };
            }
        );
    }

    private void RefuseSharedNames(PlannedTask[] tasks)
    {
        var groups = tasks
            .Where(task => task.Group is not null)
            .Select(task => task.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (
            var index in Enumerable.Range(0, scenario.Tasks.Count).Where(i => groups.Contains(scenario.TaskName(i)))
        )
        {
            throw scenario.Error(
                $"tasks.{index}.name",
                $"A group of another task is called {Wording.Quote(scenario.TaskName(index))} too.",
                "Choose another name."
            );
        }
    }
}
