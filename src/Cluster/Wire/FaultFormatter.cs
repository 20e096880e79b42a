using Earshot.Emulation.Scenarios;
using MessagePack;
using MessagePack.Formatters;

namespace Earshot.Cluster.Wire;

/// <summary>
/// Encodes a fault as the YAML that a scenario would hold, so a new kind of fault needs no code here.
/// </summary>
internal sealed class FaultFormatter : IMessagePackFormatter<Fault>
{
    public void Serialize(ref MessagePackWriter writer, Fault value, MessagePackSerializerOptions options) =>
        writer.Write(FaultYaml.Write(value));

    public Fault Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options) =>
        FaultYaml.Read(reader.ReadString() ?? "");
}
