using Earshot.Emulation.Results;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Checking;

/// <summary>Is offered all the rows of a decoded frame of random data at once. False to get them one by one.</summary>
internal delegate bool FrameTaker(string task, long firstRow, FrameValues values);

/// <summary>Whoever wants a task's rows as they are summed.</summary>
internal sealed record RowListener(Action<string, Row> OnRow, FrameTaker? TakeFrame);
