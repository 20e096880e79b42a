using Earshot.Acoustics;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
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
    private readonly GrowingFiles rows;

    public RunFiles(OutputFolder folder, Deployment deployment, bool trace)
    {
        var scenario = deployment.Scenario;
        (this.folder, this.trace, streamsRows) = (folder, trace, scenario.Sensors.Random is not null);
        var tasks = deployment.Tasks.Take(deployment.OwnTasks).ToList();
        recording = new RunRecording(deployment);
        rows = new GrowingFiles(folder, "time", "value", "contributors", "status");
        var audio = scenario.Sensors is { Table: null, Random: null };
        var names = tasks.Select(task => task.Name).SelectMany(task => new[] { audio ? SoundName(task) : RowsName(task), FramesName(task) });
        folder.Reserve([
            ResultName,
            ScenarioName,
            Page.FileName,
            .. names,
            .. deployment.Towns.SelectMany(town => TownFiles.NamesOf(town.Name)),
            .. scenario.Sensors.Table is null ? [] : deployment.Towns.Select(town => RowsName(town.Name)),
            .. audio && scenario.Compromised.Count > 0 ? AttackerSoundNames(scenario, tasks) : [],
        ]);
    }

    /// <summary>The names that a task's values or sound can have.</summary>
    public static string[] OutputsOf(TaskResult task) =>
        [RowsName(task.Name), SoundName(task.Name), AttackerSoundName(task.Name)];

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
        foreach (var town in result.Towns)
        {
            if (result.Scenario.Sensors.Table is not null)
                FinishRows(town.Name, town.Rows);
            TownFiles.Write(folder, new TownView(result, town));
        }

        foreach (var task in result.Tasks)
        {
            if (task.Sound is { } sound)
                Write(SoundName(task.Name), sound);
            else
                FinishRows(task.Name, task.Rows);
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

    private static List<string> AttackerSoundNames(Scenario scenario, List<PlannedTask> tasks)
    {
        var names = tasks.ConvertAll(task => AttackerSoundName(task.Name));
        var taken = new HashSet<string>(names, StringComparer.OrdinalIgnoreCase);
        return tasks.Find(task => taken.Contains(SoundName(task.Name))) is { } clash
            ? throw scenario.Error(
                $"{clash.Key}.name",
                $"{SoundName(clash.Name)} is the file for what the attacker hears of another task.",
                "Choose another name."
            )
            : names;
    }

    private static string FramesName(string task) => $"frames/{task}.csv";

    private static void Write(CsvFile csv, Row row) => csv.Write(row.Time, row.Value, row.Contributors, row.Status);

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
        Write(RowsOf(task), row);
        recording.OnRow(task, row);
    }

    private bool TakeFrame(string task, long firstRow, FrameValues values) =>
        !recording.WantsRowsOf(task) && RandomRows.TryWrite(RowsOf(task), firstRow, values);

    private CsvFile RowsOf(string task) => rows.Open(RowsName(task));

    private void FinishRows(string task, IReadOnlyList<Row> kept)
    {
        var csv = RowsOf(task);
        foreach (var row in kept)
            Write(csv, row);
        rows.Commit(RowsName(task));
    }
}
