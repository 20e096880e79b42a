using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>The exact, weighted sum of each row of a table, over the members that have a reading in it.</summary>
internal class TableSum(FixedPointFormat format) : Statistic
{
    public override FrameFormat Format => format;

    public override void AddTo(Truth truth, FrameFormat own, ReadOnlySpan<double> readings)
    {
        var (scale, weight) = (format.Scale, ((FixedPointFormat)own).Weight);
        for (var row = 0; row < readings.Length; row++)
        {
            if (double.IsNaN(readings[row]))
                continue;
            var units = Scale.Round(readings[row], scale.Resolution);
            truth.Clipped += units < scale.Min || units > scale.Max ? 1 : 0;
            truth.Totals[row] += weight * Math.Clamp(units, scale.Min, scale.Max);
            truth.Counts[row]++;
        }
    }

    public override void Complete(Truth truth)
    {
        foreach (ref var total in truth.Totals.AsSpan())
            total *= format.Step;
    }

    public override double RoundingError(int nodes) => format.Step / 2;
}
