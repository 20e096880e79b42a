using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>
/// Has no effect of its own. It makes the worker send a <see cref="CommandAck"/>, which carries any waiting task
/// reports.
/// </summary>
[MessagePackObject]
internal sealed record SendTaskReports : Command;
