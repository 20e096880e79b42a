using System.Text.Json;

namespace Earshot.Reports.Runs;

/// <summary>The JSON from which town.js draws each town's values, coverage and map.</summary>
internal static class TownData
{
    private const int MostBins = 300;
    private const int GroupsPerPage = 6000;

    public static void Write(Utf8JsonWriter json, IReadOnlyList<TownView> towns, MapData map)
    {
        json.WriteStartArray("towns");
        foreach (var view in towns)
        {
            json.WriteStartObject();
            json.WriteString("name", RunPhrases.Label(view.Town.Name));
            json.WriteString("aggregate", view.Groups[0].Planned.Spec.Aggregate.ToString());
            TruthData.WriteRows(json, view.Town.Rows);
            WriteCoverage(json, view);
            new TownMap(map, view, Math.Max(1, GroupsPerPage / towns.Count)).Write(json);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Many frames go in bins. Each keeps its lowest figure, so that one bad frame still shows.</summary>
    private static void WriteCoverage(Utf8JsonWriter json, TownView view)
    {
        var (frames, rows) = (view.Town.NodesByFrame, view.Town.Rows);
        var width = Math.Max(1, (frames.Count + MostBins - 1) / MostBins);
        var nodes = frames.Chunk(width).ToList();
        json.WriteNumber("frameCount", frames.Count);
        json.WriteNumber("binWidth", width);
        json.WriteStartObject("coverage");
        json.Numbers("nodes", nodes.Count, i => nodes[i].Min());
        if (view.Run.Scenario.Sensors.Table?.RowsPerFrame is { } rowsPerFrame)
        {
            var bins = rows.Chunk(width * rowsPerFrame).ToList();
            json.Labels("time", nodes.Count, i => bins[i][0].Time);
            json.Numbers("readings", nodes.Count, i => bins[i].Min(row => row.Contributors));
        }

        json.WriteEndObject();
    }
}
