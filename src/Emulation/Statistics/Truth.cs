using System.Numerics;
using System.Runtime.InteropServices;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>What one frame's sum ought to be.</summary>
internal sealed class Truth(FrameFormat format)
{
    public double[] Totals { get; } = new double[format.TotalsPerFrame()];

    public int[] Counts { get; } = new int[format.TotalsPerFrame()];

    public Int128[] Tallies { get; } = new Int128[format.TalliesPerFrame()];

    /// <summary>
    /// For each of a frame's readings, how many nodes have it. It is kept only for a format with gaps.
    /// </summary>
    public int[] Present { get; } = new int[format.HasGaps ? format.Readings : 0];

    /// <summary>
    /// How many nodes were added by <see cref="AddAll"/>, which means that they have a reading in every row.
    /// </summary>
    public int Full { get; private set; }

    /// <summary>How many readings lay outside the sensor's range.</summary>
    public int Clipped { get; set; }

    /// <summary>Whether some values equal these to the last bit.</summary>
    public bool Is(FrameValues values) =>
        MemoryMarshal.AsBytes(values.Totals.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(Totals.AsSpan()))
        && values.Counts.AsSpan().SequenceEqual(Counts)
        && values.Tallies.AsSpan().SequenceEqual(Tallies);

    /// <summary>The sum of the squared errors of some values' totals.</summary>
    public double SquaredErrorOf(FrameValues values)
    {
        var squares = 0.0;
        for (var i = 0; i < Totals.Length; i++)
            squares += (values.Totals[i] - Totals[i]) * (values.Totals[i] - Totals[i]);
        return squares;
    }

    public FrameValues Copy() => new([.. Totals], [.. Counts]) { Tallies = [.. Tallies] };

    public void Clear()
    {
        Array.Clear(Totals);
        Array.Clear(Counts);
        Array.Clear(Tallies);
        Array.Clear(Present);
        (Full, Clipped) = (0, 0);
    }

    public void AddAll(ReadOnlySpan<double> values)
    {
        var added = MemoryMarshal.Cast<double, Vector<double>>(values);
        var totals = MemoryMarshal.Cast<double, Vector<double>>(Totals.AsSpan())[..added.Length];
        for (var i = 0; i < added.Length; i++)
            totals[i] += added[i];
        for (var i = added.Length * Vector<double>.Count; i < values.Length; i++)
            Totals[i] += values[i];
        Full++;
    }
}
