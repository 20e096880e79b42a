using Earshot.Emulation.Results;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Receives all rows of a decoded frame of random data at once. It returns false to get them one by one instead.
/// </summary>
internal delegate bool FrameTaker(string task, long firstRow, FrameValues values);

/// <summary>The callbacks that receive a task's rows as they are summed.</summary>
internal sealed record RowListener(Action<string, Row> OnRow, FrameTaker? TakeFrame);
