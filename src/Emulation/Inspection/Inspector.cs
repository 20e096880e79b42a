using Earshot.Acoustics;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Layouts;
using Earshot.Inputs.Readings;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Inspection;

/// <summary>
/// Does the work of the inspect command. It reads files with the same readers as a run, and reports what it found in
/// them, with warnings and a draft scenario. If a file is refused, it still reports all that it had found until then.
/// </summary>
internal sealed class Inspector
{
    private readonly List<FileReport> reports = [];
    private readonly List<string> warnings = [];
    private readonly ScenarioDraft draft;
    private IReadOnlyList<string>? ids;

    private Inspector(ScenarioDraft draft) => this.draft = draft;

    /// <summary>Finds out what each file holds, and drafts a scenario for the working folder from them.</summary>
    public static InspectionResult OfFiles(IReadOnlyList<string> paths) =>
        new Inspector(new ScenarioDraft(".")).Run(inspector => inspector.Guess(FileSorting.Of(paths)));

    public static InspectionResult OfScenario(Scenario scenario)
    {
        var draft = new ScenarioDraft(scenario.Source.Folder ?? ".")
        {
            Network = scenario.Network,
            Sensors = scenario.Sensors,
        };
        return new Inspector(draft).Run(inspector => inspector.Read(scenario));
    }

    private InspectionResult Run(Action<Inspector> read)
    {
        string? refusal = null;
        try
        {
            read(this);
        }
        catch (InputException error) when (reports.Count + warnings.Count > 0 || draft.Lines.Count > 0)
        {
            refusal = error.Message;
        }
        return new(reports, [.. warnings.Distinct()], draft.Lines, refusal);
    }

    private void Guess(FileSorting files)
    {
        if (files.Positions is { } positions)
        {
            draft.Network = new() { Positions = positions.Path };
            var table = ReadPositions(positions, new PositionOptions(positions.Path));
            if (files.Links is null && table.Medium is not { IsKnown: true })
                draft.ConnectAll(Layout.Of(table), warnings);
            if (reports[^1].Groups is { } groups)
                draft.UseGroups(groups, warnings);
        }
        if (files.Links is { } links)
        {
            draft.Network = (draft.Network ?? new()) with { Links = links.Path };
            ReadLinks(links);
        }

        var sounds = files.Sounds.ConvertAll(ReadSound);
        if (files.Readings is [var first, ..])
        {
            var (guessed, known) = ColumnGuess.Of(first, ids, warnings);
            draft.UseTable([.. files.Readings.Select(file => file.Path)], guessed);
            ReadTable(draft.Sensors!.Table!, known);
        }
        else if (sounds is [var sound, ..])
        {
            draft.UseSound(files.Sounds[0], sound.Channels.Count, warnings);
        }

        if (ids is not null && draft.Complete(ids) is { } scenario)
            AddRunWarnings(scenario);
    }

    private void Read(Scenario scenario)
    {
        var (network, sensors) = (scenario.Network, scenario.Sensors);
        if (Layout.OptionsOf(network) is { } positions)
            ReadPositions(InputFile.Of(positions.File), positions);
        else if (Layout.Of(network, seed: 0, warnings) is { } generated)
            ids = [.. generated.ListOrder.Select(node => generated.Ids[node])];
        if (network.Links is { } links)
            ReadLinks(InputFile.Of(links));
        if (sensors.Table is { } table)
            ReadTable(table, ids!);

        IEnumerable<string?> sounds =
        [
            sensors.Recording?.File,
            .. sensors.Recording?.Files?.Values ?? [],
            sensors.Acoustic?.Talker.File,
            .. sensors.Acoustic?.Interferers.Select(sound => sound.File) ?? [],
        ];
        foreach (var sound in sounds.OfType<string>().Distinct())
            ReadSound(sound);
        AddRunWarnings(scenario);
    }

    // Some warnings come only from comparing files, such as ids that one has and another lacks.
    private void AddRunWarnings(Scenario scenario) => warnings.AddRange(DryRun.NoticesOf(scenario));

    private PositionTable ReadPositions(InputFile file, PositionOptions options)
    {
        var table = PositionsFile.Read(file, options, warnings);
        reports.Add(FileReports.Of(table));
        draft.NameColumns(table.Description);
        ids = table.Ids;
        return table;
    }

    private void ReadLinks(InputFile file)
    {
        var table = LinksFile.Read(file, warnings, ids);
        reports.Add(FileReports.Of(table));
        ids ??= table.Ids;
    }

    private void ReadTable(TableSpec spec, IReadOnlyList<string> nodes)
    {
        var table = ReadingsFile.Read(TableOptions.Of(spec), nodes, warnings);
        reports.Add(FileReports.Of(table));
        draft.NameTimes(table);
    }

    private AudioSummary ReadSound(string path)
    {
        var sound = SoundFile.Read(path, warnings, (reader, _) => AudioSummary.Of(reader, []));
        reports.Add(FileReports.Of(path, sound));
        return sound;
    }
}
