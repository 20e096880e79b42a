using Earshot.Node.Messages;

namespace Earshot.Node.Formats;

/// <summary>The source of every node's readings. It stands in for the sensor hardware.</summary>
internal interface ISensorProvider
{
    /// <summary>
    /// Opens one node's sensor for one task, or returns null if the sensor has not been set up for that task. The
    /// sensor is not shared with any other caller.
    /// </summary>
    Feed? Open(TaskId task, int node);
}

internal interface ISensor
{
    /// <summary>
    /// Fills in the readings of a frame. Frames can be read in any order, and reading one again gives the same values.
    /// A missing reading is NaN.
    /// </summary>
    void Read(int frame, Span<double> readings);
}

/// <summary>A node's open sensor, and the format in which its readings become symbols.</summary>
internal sealed record Feed(ISensor Sensor, FrameFormat Format);

/// <summary>
/// How a frame's readings become message symbols, such that a sum of messages reads as the sum of readings.
/// </summary>
internal abstract record FrameFormat
{
    /// <summary>How many readings a frame has.</summary>
    public abstract int Readings { get; }

    /// <summary>
    /// How many readings each row of a frame has. The first is the one that the task sums. Any others are further
    /// columns of a table, which only statistics use.
    /// </summary>
    public virtual int ReadingsPerRow() => 1;

    /// <summary>How many totals a frame's sum has, which is one for each row.</summary>
    public int TotalsPerFrame() => Readings / ReadingsPerRow();

    /// <summary>How many <see cref="FrameValues.Tallies"/> a frame's sum has.</summary>
    public virtual int TalliesPerFrame() => 0;

    /// <summary>
    /// How many symbols at the start of a message hold readings. The rest is padding, and is ignored.
    /// </summary>
    public virtual int SymbolsUsed() => Readings;

    public virtual bool TakesDither => true;

    /// <summary>Whether a node can lack some of a frame's readings.</summary>
    public virtual bool HasGaps => false;

    /// <summary>Whether the task has chosen a weight for this node's readings.</summary>
    public virtual bool IsWeighted => false;

    /// <summary>
    /// The members whose readings get no weight at all, such as those with a dead microphone. They hide nobody's
    /// readings, so they do not count towards the smallest group of a roster.
    /// </summary>
    public int[] Muted { get; init; } = [];

    /// <summary>Whether this many readings, each within the sensor's range, can have such a total.</summary>
    public virtual bool IsPossible(double total, int count) => true;

    /// <summary>Whether a frame's tallies can be those of so many readings.</summary>
    /// <param name="counts">For each of the frame's readings, how many nodes have it.</param>
    public virtual bool ArePossible(Int128[] tallies, ReadOnlySpan<int> counts) => true;

    /// <summary>Turns a frame's readings into the symbols of a message.</summary>
    /// <param name="dither">A secret random number for each symbol, or empty for no dither.</param>
    public abstract void Quantise(ReadOnlySpan<double> readings, ReadOnlySpan<uint> dither, Span<int> message);

    /// <summary>Turns the sum of several nodes' messages back into totals of their readings.</summary>
    public FrameValues Read(ReadOnlySpan<int> message, int contributors)
    {
        var values = new FrameValues(new double[TotalsPerFrame()], new int[TotalsPerFrame()])
        {
            Tallies = ReadTallies(message),
        };
        Dequantise(message, contributors, values.Totals, values.Counts);
        return values;
    }

    /// <summary>Like <see cref="Read"/>, but writes into the caller's buffers.</summary>
    public abstract void Dequantise(ReadOnlySpan<int> message, int contributors, Span<double> totals, Span<int> counts);

    protected virtual Int128[] ReadTallies(ReadOnlySpan<int> message) => [];
}

/// <summary>A frame's totals, and how many readings are in each.</summary>
internal sealed record FrameValues(double[] Totals, int[] Counts)
{
    /// <summary>For a task with statistics, the total of each <see cref="Tally"/>, row after row.</summary>
    public Int128[] Tallies { get; init; } = [];
}
