using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Node.Tests;

/// <summary>One node's sensor, the same in every task.</summary>
/// <param name="format">Null for a sensor that has not been set up.</param>
/// <param name="reading">From a frame and a row within it to the reading.</param>
internal sealed class Sensors(FrameFormat format, Func<int, int, double> reading) : ISensorProvider, ISensor
{
    public Feed Open(TaskId task, int node) => format is null ? null : new(this, format);

    public void Read(int frame, Span<double> readings)
    {
        for (var row = 0; row < readings.Length; row++)
            readings[row] = reading(frame, row);
    }
}
