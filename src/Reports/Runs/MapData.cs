using System.Text.Json;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Channels;

namespace Earshot.Reports.Runs;

/// <summary>
/// What the maps of all tasks share: where the nodes and the sources of sound are drawn, and which nodes are marked as
/// compromised or hit by a fault. Each <see cref="TaskMap"/> picks the nodes for its task from here.
/// </summary>
internal sealed class MapData
{
    private const int Cells = 120;
    private const int MostSounds = 50;
    private const int MostMarks = 1000;

    private readonly SensorSpec sensors;
    private readonly int firstQuery;
    private readonly Projection projection;
    private readonly double left = double.MaxValue,
        bottom = double.MaxValue,
        right = double.MinValue,
        top = double.MinValue;

    /// <param name="firstQuery">The first task's query node. Nodes with no positions are drawn around it.</param>
    public MapData(RunResult result, Layout layout, Topology topology, int firstQuery)
    {
        (Layout, Topology, sensors, this.firstQuery) = (layout, topology, result.Scenario.Sensors, firstQuery);
        projection = new Projection(Layout.Positions);
        (X, Y) = (new double[Layout.Count], new double[Layout.Count]);
        var sketch = Layout.HasPositions ? null : HopRings.Of(Topology, firstQuery);
        for (var node = 0; node < X.Length; node++)
        {
            var (x, y) = sketch?[node] ?? projection.Of(Layout.Positions[node]);
            (X[node], Y[node]) = (Math.Round(x, 4), Math.Round(y, 4));
            (left, right, bottom, top) = (
                Math.Min(left, X[node]),
                Math.Max(right, X[node]),
                Math.Min(bottom, Y[node]),
                Math.Max(top, Y[node])
            );
        }

        foreach (var attacker in result.Scenario.Compromised)
            Mark(attacker.Node, "compromised", attacker.Behaviour);
        foreach (
            var fault in result.Scenario.Faults.Where(fault => fault.MapMark is not null && Struck(fault, result.Tasks))
        )
        {
            foreach (var (_, id) in fault.Targets ?? [])
                Mark(id, fault.MapMark!, RunPhrases.When(fault));
        }

        foreach (var worker in result.Cluster?.Lost ?? [])
        {
            foreach (var id in worker.Nodes)
                Mark(id, "crashed", $"with its process, at {worker.AtMs:N0} ms");
        }
    }

    public Layout Layout { get; }

    public Topology Topology { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public List<NodeMark> Marks { get; } = [];

    private double CellSize => Math.Max(Math.Max(right - left, top - bottom), 1e-3) / Cells;

    /// <summary>Whether the run got as far as the fault's start.</summary>
    public static bool Struck(Fault fault, IEnumerable<TaskResult> tasks) =>
        tasks.Any(task =>
            fault.Frame is { } frame ? frame < task.Frames.Total : !(fault.At?.TotalMilliseconds > task.EndedMs)
        );

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("ground");
        json.WriteNumber("nodes", X.Length);
        json.WriteString("centre", projection.Centre);
        if (!Layout.HasPositions)
            json.WriteString("ringsAround", Layout.Ids[firstQuery]);
        double[] bounds = [left, bottom, right, top];
        json.Numbers("bounds", bounds.Length, i => bounds[i]);
        json.WriteNumber("cell", CellSize);
        json.WriteBoolean("marksCut", Marks.Count == MostMarks);

        // The talker comes first.
        List<IReadOnlyList<double>> sounds =
            sensors.Acoustic is { } scene
                ? [scene.Talker.At, .. scene.Interferers.Take(MostSounds).Select(sound => sound.At)]
            : sensors.Recording is { } recording ? [recording.TalkerAt]
            : [];
        json.Numbers("soundX", sounds.Count, i => projection.Of(sounds[i]).X);
        json.Numbers("soundY", sounds.Count, i => projection.Of(sounds[i]).Y);
        json.WriteEndObject();
    }

    /// <summary>
    /// Writes a coarse grid for a network that is too large to draw node by node. Each row is a string, and the rows
    /// run from south to north. A cell is 'm' if it holds a member, 'n' if it holds only other nodes, and a space if it
    /// is empty.
    /// </summary>
    public void WriteCells(Utf8JsonWriter json, IReadOnlyList<string> members)
    {
        var cells = new char[Cells * Cells];
        Array.Fill(cells, ' ');
        for (var node = 0; node < X.Length; node++)
            cells[CellOf(node)] = 'n';
        foreach (var member in members)
            cells[CellOf(Layout.Find(member)!.Value)] = 'm';
        json.WriteStartArray("cells");
        for (var row = 0; row < Cells; row++)
            json.WriteStringValue(cells.AsSpan(row * Cells, Cells));
        json.WriteEndArray();
    }

    private int CellOf(int node) =>
        (Math.Min(Cells - 1, (int)((Y[node] - bottom) / CellSize)) * Cells)
        + Math.Min(Cells - 1, (int)((X[node] - left) / CellSize));

    private void Mark(string id, string kind, string detail)
    {
        if (Marks.Count < MostMarks && Layout.Find(id) is { } node)
            Marks.Add(new NodeMark(node, kind, detail));
    }
}

/// <summary>
/// A mark on the map for a node that is compromised or was hit by a fault. The page's script has a symbol for each
/// kind.
/// </summary>
internal sealed record NodeMark(int Node, string Kind, string Detail);
