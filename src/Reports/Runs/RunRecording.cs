using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;

namespace Earshot.Reports.Runs;

/// <summary>
/// Collects, while a run goes on, what the page needs and the run's result does not keep: the messages for the map's
/// replay, and the first rows of random data. Only a few tasks are recorded, as only a few get a map and plots.
/// <para>
/// The page shows a town's worst groups, which are not known until the run ends. So every group's first rows are kept,
/// and messages are recorded for the groups that are likely to be the worst: those whose members a fault names.
/// </para>
/// </summary>
internal sealed class RunRecording
{
    public const int MostTasks = 6;

    private const int MessagesPerPage = 30_000;
    private const int MessagesPerTask = 15_000;
    private const int RowsPerTask = 60;

    private readonly ReplayTrace[] traces;
    private readonly Dictionary<string, List<Row>> firstRows = [];

    public RunRecording(Deployment deployment)
    {
        var tasks = deployment.Tasks;
        var struck = deployment.Faults.SelectMany(fault => fault.Nodes ?? Enumerable.Empty<int>()).ToHashSet();
        var recorded = Enumerable
            .Range(0, deployment.OwnTasks)
            .OrderByDescending(i => tasks[i].Group is null)
            .ThenByDescending(i => tasks[i].Group?.Plan.Members.Any(struck.Contains))
            .Take(MostTasks)
            .ToHashSet();
        var capacity = Math.Min(MessagesPerTask, MessagesPerPage / recorded.Count);
        traces =
        [
            .. Enumerable.Range(0, recorded.Max() + 1).Select(i => new ReplayTrace(recorded.Contains(i) ? capacity : 0)),
        ];
        foreach (var (i, task) in tasks.Take(deployment.OwnTasks).Index())
        {
            if (recorded.Contains(i) || task.Group is not null)
                firstRows[task.Name] = [];
        }
    }

    public IReadOnlyList<ReplayTrace> Traces => traces;

    /// <summary>An empty trace if the task was not recorded.</summary>
    public ReplayTrace TraceOf(int task) =>
        traces.ElementAtOrDefault(task) is { Capacity: > 0 } trace ? trace : new ReplayTrace(0);

    public IReadOnlyList<Row> FirstRowsOf(string task) => firstRows[task];

    public bool WantsRowsOf(string task) => firstRows.GetValueOrDefault(task)?.Count < RowsPerTask;

    public void OnRow(string task, Row row)
    {
        if (WantsRowsOf(task))
            firstRows[task].Add(row);
    }
}
