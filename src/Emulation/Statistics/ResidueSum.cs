using System.Numerics;
using System.Runtime.InteropServices;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>The sum of the paper's random data, modulo the prime.</summary>
internal sealed class ResidueSum(ResidueFormat format) : Statistic
{
    public override FrameFormat Format => format;

    public override void Complete(Truth truth)
    {
        double p = format.Field.Prime;
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(truth.Totals.AsSpan());
        foreach (ref var totals in vectors)
            totals -= p * Vector.Floor(totals / p);
        foreach (ref var total in truth.Totals.AsSpan(vectors.Length * Vector<double>.Count))
            total %= p;
        Array.Fill(truth.Counts, truth.Full);
    }
}
