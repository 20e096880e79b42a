using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>
/// Asks for more of the notes that nodes kept for the leak checker. They come in the <see cref="CommandAck"/>.
/// </summary>
[MessagePackObject]
internal sealed record ReportWords : Command;
