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
        var frames = groups.Min(group => group.FrameLog.Count);
        var (covered, right) = (new int[frames], new int[frames]);
        foreach (var group in groups)
        {
            for (var i = 0; i < frames; i++)
            {
                covered[i] += Covered(group.FrameLog[i]);
                right[i] += Right(group.FrameLog[i]);
            }
        }

        var placed = town.Plan.Groups.Sum(group => group.Members.Length);
        return new TownResult
        {
            Name = town.Name,
            Groups = groups.Length,
            Placed = placed,
            Unplaced = town.Plan.Unplaced.ToDictionary(one => context.Layout.Ids[one.Node], one => one.Reason),
            FramesWithAllPlaced = right.Count(count => count == placed),
            Coverage = covered.Length == 0 ? null : covered.Average() / nodes,
            Takeovers = groups.Sum(group => group.Takeovers.Count),
            ReadingAgeMs = groups.Max(group => group.ReadingAgeMs),
            NodesByFrame = covered,
            WorstFirst =
            [
                .. indices
                    .OrderBy(i => Share(tasks[i], Right))
                    .ThenByDescending(i => tasks[i].Takeovers.Count)
                    .Select(i => new GroupScore(i, Share(tasks[i], Covered))),
            ],
            Rows = context.Sensors is TableSuite table
                ? TownRows.Combine(groups, table.Tasks[indices[0]].Statistic)
                : [],
        };
    }

    /// <summary>A wrong sum counts too, because the query node cannot tell it from a right one.</summary>
    private static int Covered(FrameResult frame) =>
        frame.Arrived && frame.Status != FrameStatus.Undecodable ? frame.Contributors.Count : 0;

    private static int Right(FrameResult frame) => frame.Status == FrameStatus.Decoded ? frame.Contributors.Count : 0;

    private static double? Share(TaskResult group, Func<FrameResult, int> nodesIn) =>
        group.FrameLog.Count == 0 ? null : group.FrameLog.Average(nodesIn) / group.Asked;
}
