using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Results;

/// <summary>
/// The totals that a task's rows were made from. They are kept for a group, whose town adds them up, and for a task
/// with statistics, whose leak is measured on them.
/// </summary>
internal sealed record TaskTotals(StatisticSet? Statistics, List<FrameTotals> Frames);

/// <param name="Sum">Null if the query node has nothing that it can use.</param>
/// <param name="Truth">Null if no tree ever formed.</param>
internal readonly record struct FrameTotals(FrameStatus Status, FrameValues? Sum, FrameValues? Truth);
