using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>The exact, weighted sum of each row of a table, over the members that have a reading in it.</summary>
internal class TableSum(FixedPointFormat format) : Statistic
{
    public override FrameFormat Format => format;

    public override void AddTo(Truth truth, FrameFormat own, ReadOnlySpan<double> readings)
    {
        var (scale, weight) = (format.Scale, ((FixedPointFormat)own).Weight);
        for (var i = 0; i < readings.Length; i++)
            truth.Present[i] += double.IsNaN(readings[i]) ? 0 : 1;
        for (var (row, columns) = (0, format.Columns); row < format.Rows; row++)
        {
            if (double.IsNaN(readings[row * columns]))
                continue;
            var units = Scale.Round(readings[row * columns], scale.Resolution);
            truth.Clipped += units < scale.Min || units > scale.Max ? 1 : 0;
            truth.Totals[row] += weight * Math.Clamp(units, scale.Min, scale.Max);
            truth.Counts[row]++;
        }

        if (format.Tallies is { } tallies)
            AddTallies(truth.Tallies, tallies, readings);
    }

    public override void Complete(Truth truth)
    {
        foreach (ref var total in truth.Totals.AsSpan())
            total *= format.Step;
    }

    public override double RoundingError(int nodes) => format.Step / 2;

    /// <summary>
    /// This shares no code with the nodes' tallying, so that a mistake in either shows as a wrong sum.
    /// </summary>
    private void AddTallies(Int128[] totals, Tallies tallies, ReadOnlySpan<double> readings)
    {
        for (var i = 0; i < tallies.All.Length; i++)
        {
            var (tally, scale) = (tallies.All[i], tallies.Scales[tallies.All[i].Column]);
            for (var row = 0; row < format.Rows; row++)
            {
                var reading = readings[(row * format.Columns) + tally.Column];
                var units = Math.Clamp(Scale.Round(reading, scale.Resolution), scale.Min, scale.Max);
                if (double.IsNaN(reading) || units < tally.From)
                    continue;
                var term = Int128.One;
                for (var factor = 0; factor < tally.Power; factor++)
                    term *= (long)units - scale.Min;
                totals[(row * tallies.All.Length) + i] += term;
            }
        }
    }
}
