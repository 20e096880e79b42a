using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Earshot.Acoustics;
using Earshot.Emulation.Results;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Runs;

/// <summary>The JSON that the page's script draws from. Its size is bounded whatever the run's.</summary>
internal static class RunData
{
    private const int NodesPerPage = 7200;
    private const int NodesPerTask = 3000;

    /// <param name="talker">The clean speech to draw the result against. Null unless the talker is simulated.</param>
    public static string Of(
        RunResult result,
        ShownTasks shown,
        RunRecording recording,
        MapData map,
        SchemePhrases phrases,
        ISignal? talker
    )
    {
        using var bytes = new MemoryStream();
        using (
            var json = new Utf8JsonWriter(
                bytes,
                new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            json.WriteStartObject();
            WriteScheme(json, phrases);
            json.WriteBoolean("random", result.Scenario.Sensors.Random is not null);
            map.Write(json);
            json.WriteStartArray("tasks");
            var mostNodes = Math.Min(NodesPerTask, NodesPerPage / shown.Detailed.Count);
            foreach (var index in shown.DetailedIndices)
                WriteTask(json, result, recording, map, talker, index, mostNodes);
            json.WriteEndArray();
            if (shown.Towns.Count > 0)
                TownData.Write(json, shown.Towns, map);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void WriteScheme(Utf8JsonWriter json, SchemePhrases phrases)
    {
        if (phrases.Correctable is { } t)
            json.WriteNumber("t", t);
        else
            json.WriteNull("t");
        json.WriteBoolean("relays", phrases.Relays);
        json.WriteString("sumName", phrases.SumHeading);
        var grades = Enum.GetValues<FrameStatus>();
        json.Labels("gradeNames", grades.Length, i => phrases.Grades.Heading(grades[i]));
    }

    private static void WriteTask(
        Utf8JsonWriter json,
        RunResult result,
        RunRecording recording,
        MapData map,
        ISignal? talker,
        int index,
        int mostNodes
    )
    {
        var task = result.Tasks[index];
        json.WriteStartObject();
        json.WriteString("name", RunPhrases.Label(task.Name));
        json.WriteString("aggregate", result.Deployment.Tasks[index].Spec.Aggregate.ToString());
        json.WriteNumber("members", task.Members.Count);
        json.WriteNumber("trees", task.Trees);
        new TaskMap(map, task, mostNodes).Write(json, recording.TraceOf(index));
        FrameBins.Write(json, task.FrameLog);
        if (task.Sound is null)
            TruthData.WriteRows(json, task.Rows.Count > 0 ? task.Rows : recording.FirstRowsOf(task.Name));
        else if (talker is not null)
            TruthData.WriteWaves(json, task.Sound, talker);
        json.WriteEndObject();
    }
}
