using Earshot.Emulation.Results;
using Earshot.Emulation.Running;

namespace Earshot.Reports.Runs;

/// <summary>
/// Collects, while a run goes on, what the page needs and the run's result does not keep: the messages for the map's
/// replay, and the first rows of random data. Only the first few tasks are recorded, as only they get a map and plots.
/// </summary>
internal sealed class RunRecording
{
    public const int MostTasks = 6;

    private const int MessagesPerPage = 30_000;
    private const int MessagesPerTask = 15_000;
    private const int RowsPerTask = 60;

    private readonly ReplayTrace[] traces;
    private readonly Dictionary<string, List<Row>> firstRows = [];

    public RunRecording(IReadOnlyList<string> taskNames)
    {
        traces = new ReplayTrace[Math.Min(taskNames.Count, MostTasks)];
        for (var task = 0; task < traces.Length; task++)
        {
            traces[task] = new ReplayTrace(Math.Min(MessagesPerTask, MessagesPerPage / traces.Length));
            firstRows[taskNames[task]] = [];
        }
    }

    public int Tasks => traces.Length;

    public IReadOnlyList<ReplayTrace> Traces => traces;

    public IReadOnlyList<Row> FirstRowsOf(string task) => firstRows[task];

    public bool WantsRowsOf(string task) => firstRows.GetValueOrDefault(task)?.Count < RowsPerTask;

    public void OnRow(string task, Row row)
    {
        if (WantsRowsOf(task))
            firstRows[task].Add(row);
    }
}
