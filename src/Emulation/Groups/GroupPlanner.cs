using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Groups;

/// <summary>
/// Makes the operator's plan for a task with groups. Any node may relay, so the nodes of one area in one connected part
/// of the network can be grouped at will. They are called a pool, and each pool is divided by itself.
/// </summary>
/// <remarks>Nodes are taken in the order of their addresses, so the order of the file's rows does not matter.</remarks>
internal static class GroupPlanner
{
    /// <param name="task">The index of a task with groups in the scenario.</param>
    /// <param name="oneHop">Whether every member must be a radio neighbour of its group's query node.</param>
    public static GroupPlan Plan(
        Scenario scenario,
        int task,
        Layout layout,
        Topology topology,
        bool oneHop,
        ICollection<string> notices
    )
    {
        var spec = scenario.Tasks[task].Groups!;
        var (sizes, areas) = (new GroupSizes(spec.MinSize, spec.MaxSize), Areas.Of(scenario, task, layout, notices));
        if (sizes.Min > layout.Count)
        {
            throw scenario.Error(
                $"tasks.{task}.groups.min_size",
                $"A group needs {sizes.Min:N0} members, and the layout has {Wording.Count(layout.Count, "node")}.",
                "Lower min_size, or use a larger layout."
            );
        }

        int[] all = [.. Enumerable.Range(0, layout.Count)];
        var network = new Subgraph(topology);
        int[][] parts = [.. all.GroupBy(network.Select(all).Pieces().RootOf).Select(part => part.ToArray())];
        var at = Embedding.Of(layout, network, parts);
        var (compact, ranking) = (
            new CompactGroups(topology, at, sizes),
            new QueryNodeRanking(topology, layout.Positions)
        );
        var omissions = new Omissions(scenario, layout, topology, areas, sizes, oneHop);
        List<PlannedGroup> groups = [];
        var pools = parts.SelectMany(part => part.GroupBy(node => areas.Values[node]));
        foreach (
            var (area, pool) in pools
                .OrderBy(pool => pool.Key, StringComparer.Ordinal)
                .Select(pool => (pool.Key, pool.ToArray()))
        )
        {
            var found = areas.IsUnknown(pool[0]) ? [] : compact.Divide(pool).ConvertAll(ranking.Rank);
            if (oneHop && found.Count > 0)
                found = Stars(pool, found).ConvertAll(ranking.Rank);
            groups.AddRange(found.Select(members => new PlannedGroup(members, area)));
            omissions.Add(pool, [.. pool.Except(found.SelectMany(members => members))]);
        }

        if (groups.Count == 0)
        {
            throw scenario.Error(
                $"tasks.{task}.groups",
                $"No group can form: {omissions.Summary}",
                omissions.MainRemedy
            );
        }
        var plan = new GroupPlan(groups, omissions.ByNode);
        if (plan.Unplaced.Count > 0)
        {
            notices.Add(
                $"Task {scenario.TaskName(task)} leaves {plan.Unplaced.Count:N0} of "
                    + $"{Wording.Count(layout.Count, "node")} in no group. {omissions.Advice}"
            );
        }
        return plan;

        // The packing numbers the pool's nodes from 0.
        List<int[]> Stars(int[] pool, List<int[]> start) =>
            StarPacking
                .Pack(
                    network.Select(pool).Extract(),
                    Array.ConvertAll(pool, node => at[node]),
                    sizes,
                    start.Select(group => Array.ConvertAll(group, node => Array.BinarySearch(pool, node)))
                )
                .ConvertAll(star => Array.ConvertAll(star, index => pool[index]));
    }
}
