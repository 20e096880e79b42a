using System.Text.Json;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;

namespace Earshot.Reports.Runs;

/// <summary>
/// Chooses the nodes to draw for one task, and writes their links, traffic and recorded messages for the page's script.
/// The JSON refers to a node by its index among the drawn nodes, which is called its place here.
/// </summary>
internal sealed class TaskMap
{
    private const int LinksPerNode = 6;

    private readonly MapData map;
    private readonly TaskResult task;
    private readonly int mostNodes;
    private readonly List<int> drawn = [];
    private readonly Dictionary<int, int> places = [];

    /// <summary>
    /// Takes the query node, the marked nodes, the members by rank, and then the nodes around those, while there is
    /// room.
    /// </summary>
    public TaskMap(MapData map, TaskResult task, int mostNodes)
    {
        (this.map, this.task, this.mostNodes) = (map, task, mostNodes);
        Draw(AddressOf(task.Query));
        for (var rank = 0; rank < Math.Min(task.Members.Count, mostNodes - map.Marks.Count); rank++)
            Draw(AddressOf(task.Members[rank]));
        foreach (var mark in map.Marks)
            Draw(mark.Node);
        for (var next = 0; next < drawn.Count && drawn.Count < mostNodes; next++)
        {
            foreach (var neighbour in map.Topology.Neighbours(drawn[next]).Span)
                Draw(neighbour);
        }

        for (var node = 0; node < map.Layout.Count && drawn.Count < mostNodes; node++)
            Draw(node);
    }

    public void Write(Utf8JsonWriter json, ReplayTrace trace)
    {
        WriteNodes(json);
        WriteLinks(json);
        WriteMarks(json);
        WriteReplay(json, trace);
        if (drawn.Count < map.Layout.Count)
            map.WriteCells(json, task.Members);
    }

    private void WriteNodes(Utf8JsonWriter json)
    {
        var members = new HashSet<string>(task.Members);
        json.WriteStartObject("nodes");
        json.Labels("id", drawn.Count, IdAt);
        json.Numbers("x", drawn.Count, i => map.X[drawn[i]]);
        json.Numbers("y", drawn.Count, i => map.Y[drawn[i]]);
        json.Numbers("member", drawn.Count, i => members.Contains(IdAt(i)) ? 1 : 0);
        json.Numbers("parent", drawn.Count, i =>
            task.Parents.TryGetValue(IdAt(i), out var parent) ? PlaceOf(AddressOf(parent)) : double.NaN
        );
        json.Numbers("neighbours", drawn.Count, i => map.Topology.Neighbours(drawn[i]).Length);
        json.Numbers("messages", drawn.Count, i => TrafficAt(i)?.Messages ?? 0);
        json.Numbers("bytes", drawn.Count, i => TrafficAt(i)?.Bytes ?? 0);
        json.Numbers("retries", drawn.Count, i => TrafficAt(i)?.Retries ?? 0);
        json.Numbers("latency", drawn.Count, i => TrafficAt(i)?.LatencyMs ?? double.NaN);
        if (task.Radio is not null)
        {
            json.Numbers("airtime", drawn.Count, i => TrafficAt(i)?.AirtimeMs ?? double.NaN);
            json.Numbers("energy", drawn.Count, i => TrafficAt(i)?.EnergyMj ?? double.NaN);
            json.Numbers("collisions", drawn.Count, i => TrafficAt(i)?.Collisions ?? double.NaN);
        }

        json.WriteEndObject();
    }

    /// <summary>Writes the radio links as one flat list, in which each two entries are the ends of a link.</summary>
    private void WriteLinks(Utf8JsonWriter json)
    {
        var (ends, cut) = (new List<int>(), false);
        for (var place = 0; place < drawn.Count && !cut; place++)
        {
            foreach (var neighbour in map.Topology.Neighbours(drawn[place]).Span)
            {
                if (!places.TryGetValue(neighbour, out var other) || other < place)
                    continue;
                if (cut = ends.Count == 2 * LinksPerNode * mostNodes)
                    break;
                ends.Add(place);
                ends.Add(other);
            }
        }

        json.Numbers("links", ends.Count, i => ends[i]);
        json.WriteBoolean("linksCut", cut);
    }

    private void WriteMarks(Utf8JsonWriter json)
    {
        var marks = map.Marks;
        json.WriteStartObject("marks");
        json.Numbers("node", marks.Count, i => PlaceOf(marks[i].Node));
        json.Labels("kind", marks.Count, i => marks[i].Kind);
        json.Labels("detail", marks.Count, i => marks[i].Detail);
        json.WriteEndObject();
    }

    private void WriteReplay(Utf8JsonWriter json, ReplayTrace trace)
    {
        var sent = trace
            .Messages.Where(message => places.ContainsKey(message.From) && places.ContainsKey(message.To))
            .ToList();
        json.WriteBoolean("replayCut", trace.Full);
        json.WriteBoolean("offersCut", trace.SkipsOffers);
        json.WriteStartObject("replay");
        json.Numbers("move", sent.Count, i => (int)sent[i].Step);
        json.Numbers("from", sent.Count, i => places[sent[i].From]);
        json.Numbers("to", sent.Count, i => places[sent[i].To]);
        json.Numbers("start", sent.Count, i => Math.Round(sent[i].Time.TotalMilliseconds, 3));
        json.Numbers("end", sent.Count, i => Math.Round((sent[i].Time + sent[i].Delay).TotalMilliseconds, 3));
        json.Numbers("arrives", sent.Count, i => sent[i].Arrives ? 1 : 0);
        json.Numbers("number", sent.Count, i => sent[i].Number);
        json.WriteEndObject();
    }

    private void Draw(int node)
    {
        if (drawn.Count < mostNodes && places.TryAdd(node, drawn.Count))
            drawn.Add(node);
    }

    private int AddressOf(string id) => map.Layout.Find(id)!.Value;

    private double PlaceOf(int node) => places.TryGetValue(node, out var place) ? place : double.NaN;

    private string IdAt(int place) => map.Layout.Ids[drawn[place]];

    private Traffic? TrafficAt(int place) => task.NodeTraffic.GetValueOrDefault(IdAt(place));
}
