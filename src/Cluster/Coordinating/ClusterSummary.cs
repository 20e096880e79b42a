using Earshot.Cluster.Transport;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Inputs.Text;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Turns the history of a run's workers into the <c>cluster</c> part of its result, and into notices for the user.
/// Workers that were lost before the run began are left out.
/// </summary>
/// <param name="results">The result of each of the tasks.</param>
/// <param name="all">Every assignment of a worker to a region, including those that have ended.</param>
/// <param name="began">When the run began, in <see cref="Radio.Clocks.AwakeTime"/>.</param>
internal sealed class ClusterSummary(
    IReadOnlyList<string> nodeIds,
    IReadOnlyList<PlannedTask> tasks,
    IReadOnlyList<TaskResult> results,
    Placement placement,
    IEnumerable<RegionAssignment> all,
    RemoteQueries queries,
    TimeSpan began
)
{
    private const int MostNamed = 5;

    private readonly List<RegionAssignment> assignments = [.. all.Where(each => !(each.Loss?.Noticed < began))];

    private IEnumerable<RegionAssignment> Ended => assignments.Where(assignment => assignment.Loss is not null);

    /// <summary>The notice on the tasks whose query nodes a lost worker had.</summary>
    /// <param name="replaced">Whether another worker took its region, however late.</param>
    public static string Describe(string worker, IReadOnlyList<StoppedTask> stopped, bool replaced)
    {
        var lost = stopped.Sum(task => (long)task.LostFrames);
        List<string> sentences =
        [
            $"{worker} had the query nodes of {Tasks(stopped)}.",
            $"The frames that it had reported are kept, and {Wording.Count(lost, "frame")} after them "
                + $"{(lost == 1 ? "is" : "are")} lost.",
        ];
        if (!replaced)
            sentences.Add("No worker took its place in time.");
        foreach (var alike in stopped.GroupBy(task => task.Resumed).OrderBy(alike => !alike.Key))
            sentences.Add($"{Tasks(alike)} {(alike.Key ? "resumed" : "did not resume")}.");
        return string.Join(' ', sentences);

        static string Tasks(IEnumerable<StoppedTask> some) => Counted([.. some.Select(task => task.Name)], "task");
    }

    /// <param name="dropped">How many messages the coordinator refused.</param>
    public ClusterResult ToResult(long readyMs, long dropped) =>
        new(
            placement.Workers + 1,
            placement.CountCrossingLinks(),
            readyMs,
            [.. assignments.Select(WorkerOf)],
            [.. Ended.Select(LossOf)],
            dropped + assignments.Sum(assignment => assignment.Worker.Dropped)
        );

    public IEnumerable<string> Notices(ClusterResult cluster)
    {
        foreach (var (assignment, lost) in Ended.Zip(cluster.Lost))
        {
            yield return $"Lost {lost.Name}, which {lost.Cause} {lost.AtMs / 1e3:0.0} s into the run, "
                + $"with {Counted(lost.Nodes, "node")}. "
                + (
                    lost.ReportedMs is { } reported
                        ? $"What they sent there is counted up to its last report, at {reported / 1e3:0.0} s."
                        : "It had reported nothing of what they sent."
                );
            if (lost.Tasks.Count > 0)
                yield return Describe(lost.Name, StoppedBy(assignment), WasReplaced(assignment));
        }

        foreach (var worker in cluster.Workers.Where(worker => worker.JoinedMs > 0))
            yield return $"{worker.Name} took over region {worker.Region} {worker.JoinedMs / 1e3:0.0} s into the run.";
        if (cluster.DroppedMessages > 0)
        {
            yield return "Dropped as malformed or misdirected: "
                + $"{Wording.Count(cluster.DroppedMessages, "message")} between processes.";
        }
    }

    private static string Counted(IReadOnlyList<string> names, string noun) =>
        $"{Wording.Count(names.Count, noun)} ({Wording.List(names, MostNamed)})";

    private WorkerResult WorkerOf(RegionAssignment assignment) =>
        new(
            assignment.Worker.Name,
            HostPort.Of(assignment.Worker.Address).ToString(),
            assignment.Region,
            placement.NodesIn(assignment.Region).Length,
            tasks.Count(task => placement.RegionOf(task.Query) == assignment.Region),
            Since(assignment.Began)
        );

    private bool WasReplaced(RegionAssignment assignment) =>
        assignments.Exists(other => other.Region == assignment.Region && other.Began > assignment.Began);

    private List<StoppedTask> StoppedBy(RegionAssignment assignment) =>
        [
            .. queries
                .LeftBy(assignment.Worker.Id)
                .Select(left => StoppedTask.Of(tasks[left.Task].Name, results[left.Task].FrameLog, left.Reported)),
        ];

    private LostWorker LossOf(RegionAssignment assignment)
    {
        var stopped = StoppedBy(assignment);
        return new(
            assignment.Worker.Name,
            assignment.Region,
            Since(assignment.Loss!.Noticed - assignment.Loss.SilentFor),
            assignment.Loss.Cause,
            [.. placement.NodesIn(assignment.Region).Select(node => nodeIds[node])],
            [.. stopped.Select(task => task.Name)],
            assignment.Worker.Reported is { } reported ? Since(reported) : null
        )
        {
            LostFrames = stopped.Sum(task => (long)task.LostFrames),
            Resumed = [.. stopped.Where(task => task.Resumed).Select(task => task.Name)],
        };
    }

    private long Since(TimeSpan time) => Math.Max(0, (long)(time - began).TotalMilliseconds);
}
