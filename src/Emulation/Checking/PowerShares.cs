using Earshot.Emulation.Sensors;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Measures how much of a beam comes from one microphone. A roster counts members, but a beam that is steered near one
/// of them gives the others so little weight that the sum is almost that one's sound.
/// </summary>
internal static class PowerShares
{
    private const int MostFrames = 256;

    /// <summary>Null unless the task sums sound, and some member adds any. Long runs are sampled evenly.</summary>
    public static (string Node, double Share)? Largest(GradingContext context, Calibration calibration, int[] roster)
    {
        if (context.Sensors is not AudioSuite { Frames: var frames })
            return null;
        var powers = Array.ConvertAll(roster, node => PowerOf(calibration, node, frames));
        if (powers.Sum() is not (> 0 and var total))
            return null;
        var (member, power) = powers.Index().MaxBy(one => one.Item);
        return (context.Layout.Ids[roster[member]], Math.Round(power / total, 3));
    }

    private static double PowerOf(Calibration calibration, int node, int frames)
    {
        var (sensor, samples, power) = (calibration.Open(node).Sensor, new double[calibration.Format.Readings], 0.0);
        for (var frame = 0; frame < frames; frame += 1 + ((frames - 1) / MostFrames))
        {
            sensor.Read(frame, samples);
            foreach (var sample in samples)
                power += sample * sample;
        }

        return power;
    }
}
