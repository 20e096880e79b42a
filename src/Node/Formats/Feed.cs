using Earshot.Node.Messages;

namespace Earshot.Node.Formats;

/// <summary>The hardware that nodes read from.</summary>
internal interface ISensorProvider
{
    /// <summary>
    /// One node's readings for one task, or null if it has not been set up for it. The caller has the sensor to itself.
    /// </summary>
    Feed? Open(TaskId task, int node);
}

internal interface ISensor
{
    /// <summary>The readings of any one frame, the same each time. A missing one is NaN.</summary>
    void Read(int frame, Span<double> readings);
}

internal sealed record Feed(ISensor Sensor, FrameFormat Format);

/// <summary>
/// How a frame's readings become message symbols, such that a sum of messages reads as the sum of readings.
/// </summary>
internal abstract record FrameFormat
{
    /// <summary>How many readings a frame has.</summary>
    public abstract int Readings { get; }

    /// <summary>How many symbols at the start of a message hold them. No reader looks at the rest.</summary>
    public virtual int SymbolsUsed() => Readings;

    public virtual bool TakesDither => true;

    /// <summary>Whether a node can lack some of a frame's readings.</summary>
    public virtual bool HasGaps => false;

    /// <summary>Whether the task has chosen a weight for this node's readings.</summary>
    public virtual bool IsWeighted => false;

    /// <param name="dither">A secret random word per symbol, or empty for no dither.</param>
    public abstract void Quantise(ReadOnlySpan<double> readings, ReadOnlySpan<uint> dither, Span<int> message);

    /// <summary>Reads the sum of so many nodes' messages.</summary>
    public FrameValues Read(ReadOnlySpan<int> message, int contributors)
    {
        var values = new FrameValues(new double[Readings], new int[Readings]);
        Dequantise(message, contributors, values.Totals, values.Counts);
        return values;
    }

    /// <summary>As <see cref="Read"/>, into buffers of the caller's.</summary>
    public abstract void Dequantise(ReadOnlySpan<int> message, int contributors, Span<double> totals, Span<int> counts);
}

/// <summary>A frame's totals, and how many readings are in each.</summary>
internal sealed record FrameValues(double[] Totals, int[] Counts);
