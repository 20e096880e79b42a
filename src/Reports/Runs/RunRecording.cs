using Earshot.Emulation.Results;
using Earshot.Emulation.Running;

namespace Earshot.Reports.Runs;

/// <summary>
/// What the report needs of a run that its result does not keep, for the tasks that are shown in detail.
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
