using Earshot.Emulation.Medium;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Host.Report.Run;

/// <summary>What the report needs of a run that its result does not keep, for the tasks that are shown in detail.</summary>
internal sealed class Recording
{
    public const int MostTasks = 6;

    private const int MessagesPerPage = 30_000;
    private const int MessagesPerTask = 15_000;
    private const int RowsPerTask = 60;

    private readonly Tape[] tapes;
    private readonly Dictionary<string, List<Row>> firstRows = [];

    public Recording(Scenario scenario)
    {
        tapes = new Tape[Math.Min(scenario.Tasks.Count, MostTasks)];
        for (var task = 0; task < tapes.Length; task++)
        {
            tapes[task] = new Tape(Math.Min(MessagesPerTask, MessagesPerPage / tapes.Length));
            firstRows[scenario.TaskName(task)] = [];
        }
    }

    public int Tasks => tapes.Length;

    public Tape TapeOf(int task) => tapes[task];

    public IReadOnlyList<Row> FirstRowsOf(string task) => firstRows[task];

    /// <summary>Any thread may call this.</summary>
    public void OnPacket(Transmission sent)
    {
        if ((uint)sent.Packet.Task.Index < tapes.Length)
            tapes[sent.Packet.Task.Index].Add(sent);
    }

    public void OnRow(string task, Row row)
    {
        if (firstRows.TryGetValue(task, out var rows) && rows.Count < RowsPerTask)
            rows.Add(row);
    }
}
