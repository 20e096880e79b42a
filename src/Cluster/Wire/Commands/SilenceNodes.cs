using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>
/// Stops a worker's nodes from sending at the end of a run. After an interruption they would otherwise stay busy, and
/// slow the writing of the results.
/// </summary>
[MessagePackObject]
internal sealed record SilenceNodes : Command;
