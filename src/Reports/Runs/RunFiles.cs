using Earshot.Acoustics;
using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Runs;

/// <summary>
/// Writes the files of one run: result.json, the resolved scenario, the page, and each task's values or sound.
/// <para>
/// <c>RunJob</c> uses it in three steps. The constructor checks, before the run, that no file of the user's is in the
/// way. <see cref="Watching"/> adds hooks to the run's options for what must be collected while it goes on. <see
/// cref="Finish"/> writes everything else from the result.
/// </para>
/// </summary>
internal sealed class RunFiles
{
    public const string ScenarioName = "scenario.resolved.yaml";

    private const string ResultName = "result.json";
    private const string TraceName = "trace.jsonl";

    private readonly OutputFolder folder;
    private readonly RunRecording recording;
    private readonly bool trace;
    private readonly bool streamsRows;
    private readonly Dictionary<string, CsvFile> streamed = [];

    public RunFiles(OutputFolder folder, Scenario scenario, bool trace)
    {
        (this.folder, this.trace, streamsRows) = (folder, trace, scenario.Sensors.Random is not null);
        var tasks = scenario.Tasks.Select((_, i) => scenario.TaskName(i)).ToList();
        recording = new RunRecording(tasks);
        var audio = scenario.Sensors is { Table: null, Random: null };
        var names = tasks.SelectMany(task => new[] { audio ? SoundName(task) : RowsName(task), FramesName(task) });
        folder.Reserve([
            ResultName,
            ScenarioName,
            Page.FileName,
            .. names,
            .. audio && scenario.Compromised.Count > 0 ? AttackerSoundNames(scenario, tasks) : [],
        ]);
    }

    /// <summary>
    /// Adds hooks that record messages for the page's replay, and that write the packet trace and the rows of random
    /// data while the run goes on. Those two could outgrow memory if they were kept until the end.
    /// </summary>
    public RunOptions Watching(RunOptions options) =>
        options with
        {
            Trace = trace ? folder.Begin(TraceName) : null,
            OnRow = streamsRows ? OnRow : null,
            TakeFrame = TakeFrame,
            Replays = recording.Traces,
        };

    public void Finish(RunResult result)
    {
        // After a short run, most of the remaining time goes to just-in-time compilation. Building the page on another
        // thread lets a second core share that work.
        var yaml = result.Scenario.ToYaml();
        var report = Task.Run(() => RunReport.Of(result, recording, yaml).ToHtml());
        foreach (var task in result.Tasks)
        {
            if (task.Sound is { } sound)
                Write(SoundName(task.Name), sound);
            else
                FinishRows(task);
            if (task.Attack?.Sound is { } overheard)
                Write(AttackerSoundName(task.Name), overheard);
            folder.Write(FramesName(task.Name), stream => WriteFrames(stream, task));
        }

        if (trace)
            folder.Commit(TraceName);
        folder.Write(ScenarioName, yaml);
        folder.Write(ResultName, result.ToJson());
        folder.Write(Page.FileName, report.GetAwaiter().GetResult());
        folder.Publish();
    }

    private static string RowsName(string task) => $"{task}.csv";

    private static string SoundName(string task) => $"{task}.wav";

    private static string AttackerSoundName(string task) => $"{task}.attacker.wav";

    private static List<string> AttackerSoundNames(Scenario scenario, List<string> tasks)
    {
        var names = tasks.ConvertAll(AttackerSoundName);
        var taken = new HashSet<string>(names, StringComparer.OrdinalIgnoreCase);
        return tasks.FindIndex(task => taken.Contains(SoundName(task))) is >= 0 and var clash
            ? throw scenario.Error(
                $"tasks.{clash}.name",
                $"{SoundName(tasks[clash])} is the file for what the attacker hears of another task.",
                "Choose another name."
            )
            : names;
    }

    private static string FramesName(string task) => $"frames/{task}.csv";

    private static void WriteFrames(Stream stream, TaskResult task)
    {
        using var csv = new CsvFile(stream, "frame", "status", "nodes", "wrong_symbols", "latency_ms");
        foreach (var (i, frame) in task.FrameLog.Index())
        {
            var arrived = frame.Arrived;
            csv.Write(
                i,
                frame.Status,
                frame.Contributors.Count,
                arrived ? frame.WrongSymbols : null,
                arrived ? frame.Latency.TotalMilliseconds : null
            );
        }
    }

    private void Write(string name, Sound sound) =>
        folder.Write(name, stream => WavFile.WriteInPieces(stream, sound.Samples, sound.SampleRate));

    private void OnRow(string task, Row row)
    {
        RowsCsv.Write(RowsOf(task), row);
        recording.OnRow(task, row);
    }

    private bool TakeFrame(string task, long firstRow, FrameValues values) =>
        !recording.WantsRowsOf(task) && RandomRows.TryWrite(RowsOf(task), firstRow, values);

    private CsvFile RowsOf(string task) =>
        streamed.TryGetValue(task, out var csv) ? csv : streamed[task] = RowsCsv.Begin(folder.Begin(RowsName(task)));

    private void FinishRows(TaskResult task)
    {
        if (streamed.TryGetValue(task.Name, out var csv))
            csv.Dispose();
        else
            RowsCsv.Write(folder.Begin(RowsName(task.Name)), task.Rows);
        folder.Commit(RowsName(task.Name));
    }
}
