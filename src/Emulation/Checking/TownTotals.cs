using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Combines the groups' results after the run, as an operator's back office would with what the query nodes report. No
/// message of the sensor network carries them.
/// </summary>
internal static class TownTotals
{
    /// <param name="tasks">The results of all the scenario's own tasks, in the order of their plans.</param>
    public static TownResult Of(
        Town town,
        IReadOnlyList<TaskResult> tasks,
        IReadOnlyList<PlannedTask> plans,
        GradingContext context
    )
    {
        int[] indices = [.. Enumerable.Range(0, tasks.Count).Where(i => ReferenceEquals(plans[i].Group?.Town, town))];
        var (groups, nodes) = (Array.ConvertAll(indices, i => tasks[i]), context.Layout.Count);

        // In a run that was interrupted, only the frames that every group finished count.
        var (covered, right) = (
            new int[groups.Min(group => group.FrameLog.Count)],
            new int[groups.Min(group => group.FrameLog.Count)]
        );
        foreach (var group in groups)
        {
            foreach (var (i, frame) in group.FrameLog.Take(covered.Length).Index())
            {
                covered[i] += frame.Arrived && frame.Status != FrameStatus.Undecodable ? frame.Contributors.Count : 0;
                right[i] += frame.Status == FrameStatus.Decoded ? frame.Contributors.Count : 0;
            }
        }

        return new TownResult
        {
            Name = town.Name,
            Groups = groups.Length,
            Placed = town.Plan.Groups.Sum(group => group.Members.Length),
            Unplaced = town.Plan.Unplaced.ToDictionary(one => context.Layout.Ids[one.Node], one => one.Reason),
            CompleteFrames = right.Count(count => count == nodes),
            Coverage = covered.Length == 0 ? null : covered.Average() / nodes,
            NodesByFrame = covered,
            Rows = context.Sensors is TableSuite table
                ? TownRows.Combine(groups, table.Tasks[indices[0]].Statistic)
                : [],
        };
    }
}
