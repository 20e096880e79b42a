using System.Numerics;

namespace Earshot.Emulation.Sensors;

/// <summary>What one frame's sum ought to be.</summary>
internal sealed class Truth(int readings)
{
    public double[] Totals { get; } = new double[readings];

    public int[] Counts { get; } = new int[readings];

    /// <summary>How many nodes had a reading in every place.</summary>
    public int Full { get; private set; }

    /// <summary>How many readings lay outside the sensor's range.</summary>
    public int Clipped { get; set; }

    public void Clear()
    {
        Array.Clear(Totals);
        Array.Clear(Counts);
        (Full, Clipped) = (0, 0);
    }

    public void AddAll(ReadOnlySpan<double> values)
    {
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(Totals, i) + new Vector<double>(values[i..])).CopyTo(Totals, i);
        for (; i < values.Length; i++)
            Totals[i] += values[i];
        Full++;
    }
}
