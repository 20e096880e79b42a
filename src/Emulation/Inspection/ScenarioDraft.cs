using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Readings;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Inspection;

/// <summary>
/// Collects the scenario keys that make a run read the inspected files in the way that the inspector did.
/// </summary>
/// <param name="folder">The folder that paths in the draft are relative to.</param>
internal sealed class ScenarioDraft(string folder)
{
    private TaskSpec[]? tasks;

    public NetworkSpec? Network { get; set; }

    public SensorSpec? Sensors { get; set; }

    public IReadOnlyList<string> Lines
    {
        get
        {
            var document = new ScenarioDocument(ScenarioSource.Code, withDefaults: false) { RelativeTo = folder };
            (string Key, object? Value, Type Type)[] parts =
            [
                ("network", Network, typeof(NetworkSpec)),
                ("sensors", Sensors, typeof(SensorSpec)),
                ("tasks", tasks, typeof(IReadOnlyList<TaskSpec>)),
            ];
            var entries = parts
                .Where(part => part.Value is not null)
                .Select(part => new YamlEntry(Place.Code, part.Key, document.Describe(part.Value, part.Type)));
            return YamlWriter.Write(new YamlMapping(Place.Code, [.. entries])).Split('\n')[..^1];
        }
    }

    public void NameColumns(TableDescription positions)
    {
        if ((positions.KeyOf("x") ?? positions.KeyOf("latitude")) is null)
            return;
        var columns = new PositionsSpec
        {
            File = positions.Path,
            Id = positions.KeyOf("id"),
            X = positions.KeyOf("x"),
            Y = positions.KeyOf("y"),
            Z = positions.KeyOf("z"),
            Latitude = positions.KeyOf("latitude"),
            Longitude = positions.KeyOf("longitude"),
        };
        Network = Network! with { Positions = null, PositionColumns = columns };
    }

    public void ConnectAll(Layout layout, ICollection<string> warnings)
    {
        if (layout.Count > LeastRange.MostNodes)
            return;
        Network = Network! with { Range = LeastRange.OfAll(layout) };
        warnings.Add("The range is the least that connects all nodes. Put in that of your radios.");
    }

    public void UseGroups(GroupsReport guess, ICollection<string> warnings)
    {
        var groups = new GroupsSpec
        {
            By = guess.By,
            MinSize = guess.MinSize,
            MaxSize = guess.MaxSize,
        };
        tasks = [new() { Name = "town", Groups = groups }];
        warnings.Add(
            $"The column {Wording.Quote(guess.By)} seems to name areas, so the task has groups by it. "
                + "Put in the sizes that you need: a larger group hides each reading among more."
        );
    }

    public void UseTable(IReadOnlyList<string> files, ReadingOptions columns) =>
        Sensors = new()
        {
            Table = new()
            {
                File = files is [var only] ? only : "",
                FileList = files is [_] ? null : files,
                Node = columns.Node,
                Value = columns.Value,
                Missing = columns.Missing.Count == 0 ? new TableSpec().Missing : columns.Missing,
            },
        };

    // Files may differ in their columns, so the time columns are named only if there is a single file.
    public void NameTimes(ReadingTable table)
    {
        if (table is not { Files: [_], TimeKeys: [var first, ..] keys })
            return;
        var spec = Sensors!.Table! with { Time = keys is [_] ? first : null, TimeColumns = keys is [_] ? null : keys };
        Sensors = Sensors with { Table = spec };
    }

    public void UseSound(string file, int channels, ICollection<string> warnings)
    {
        Sensors =
            channels == 1
                ? new()
                {
                    Acoustic = new()
                    {
                        Talker = new() { File = file, At = [1, 1] },
                    },
                }
                : new()
                {
                    Recording = new() { File = file, TalkerAt = [1, 1] },
                };
        warnings.Add("No file says where the talker is. Put in the place, in metres.");
    }

    /// <summary>
    /// Adds a task over all nodes, unless there is one with groups. Null while the network or the sensors are unknown.
    /// </summary>
    public Scenario? Complete(IReadOnlyList<string> ids)
    {
        if (Network is null || Sensors is null)
            return null;
        tasks ??=
        [
            new()
            {
                Name = "all",
                Query = ids[0],
                Nodes = ids.Count,
            },
        ];
        return new()
        {
            Network = Network,
            Sensors = Sensors,
            Tasks = tasks,
        };
    }
}
