using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>Tells a worker that the run is over, so that it exits.</summary>
[MessagePackObject]
internal sealed record EndRun : Command;
