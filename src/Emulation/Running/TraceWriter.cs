using System.Text.Json;
using Earshot.Emulation.Layouts;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Running;

/// <summary>Writes each packet on the air as one line of JSON.</summary>
internal sealed class TraceWriter(Stream stream, Layout layout, IReadOnlyList<PlannedTask> tasks)
{
    public void Write(Transmission sent)
    {
        using (var json = new Utf8JsonWriter(stream))
            Write(json, sent);
        stream.WriteByte((byte)'\n');
    }

    private static string Name(string pascalCase) => JsonNamingPolicy.SnakeCaseLower.ConvertName(pascalCase);

    private void Write(Utf8JsonWriter json, Transmission sent)
    {
        var packet = sent.Packet;
        json.WriteStartObject();
        json.WriteNumber("time_ms", sent.Time.TotalMilliseconds);
        json.WriteString("task", tasks[packet.Task.Index].Name);
        json.WriteString("from", layout.Ids[sent.From]);
        json.WriteString("to", layout.Ids[sent.To]);
        json.WriteString("kind", Name(packet.Kind.ToString()));
        json.WriteNumber("call", packet.CallId);
        if (packet.Body is not null)
            json.WriteString("message", MessageNames.Of(packet.Body));
        if (packet.Body is Collect batch)
        {
            json.WriteNumber("frame", batch.First);
            json.WriteNumber("frames", batch.Count);
        }

        json.WriteNumber("bytes", sent.Bytes);
        json.WriteString("fate", Name(sent.Outcome.ToString()));
        json.WriteNumber("delay_ms", sent.Delay.TotalMilliseconds);
        json.WriteBase64String("wire", PacketWriter.ToBytes(packet));
        json.WriteEndObject();
    }
}
