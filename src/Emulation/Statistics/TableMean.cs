using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>The mean of each row of a table: its sum, divided by the number of readings in it.</summary>
internal sealed class TableMean(FixedPointFormat format) : TableSum(format)
{
    public override double ValueOf(double total, int count) => total / count;
}
