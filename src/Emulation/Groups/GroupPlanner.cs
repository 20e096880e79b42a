using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Groups;

internal static class GroupPlanner
{
    /// <param name="task">The index of a task with groups in the scenario.</param>
    /// <param name="oneHop">Whether every member must be a radio neighbour of its group's query node.</param>
    public static GroupPlan Plan(Scenario scenario, int task, Layout layout, Topology topology, bool oneHop)
    {
        var spec = scenario.Tasks[task].Groups!;
        var count = (topology.NodeCount + spec.MaxSize - 1) / spec.MaxSize;
        var groups = layout
            .ListOrder.Index()
            .GroupBy(node => (long)node.Index * count / layout.Count, node => node.Item);
        return new([.. groups.Select(members => new PlannedGroup([.. members], oneHop ? "" : null))], []);
    }
}
