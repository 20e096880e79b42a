using System.Numerics;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Sensors;

/// <summary>
/// The fewest digits per reading, and the least prime, with which no sum over the largest task can wrap.
/// </summary>
internal sealed record FixedPointPlan(int Nodes, Digits Digits, long MinPrime)
{
    // Totals are handed on as doubles and printed to 15 significant digits.
    private const double LargestTotal = 1e15;

    public static FixedPointPlan Of(Scenario scenario, Scale scale, TaskWeights[] tasks, int nodes)
    {
        if (IsTooLong(scale, tasks.Max(task => task.LargestMagnitude) * nodes))
        {
            throw scenario.Error(
                "sensors.table.resolution",
                $"At this resolution the sum of {Wording.Count(nodes, "reading")} could need more than 15 digits.",
                "Use a coarser resolution, or clip the readings with min and max."
            );
        }

        return For(scenario, 1 + tasks.Max(task => task.Range(scale).Span), nodes);
    }

    /// <summary>Whether a sum of this many readings could have more digits than are printed.</summary>
    public static bool IsTooLong(Scale scale, double readings) =>
        Math.Max(Math.Abs((double)scale.Min), Math.Abs((double)scale.Max)) * readings >= LargestTotal;

    /// <param name="values">How many values one node's number can take, from 0 upwards.</param>
    public static FixedPointPlan For(Scenario scenario, Int128 values, int nodes)
    {
        var levels = ProfileSettings.SchemeOf(scenario).Noise.DitherLevels;
        var room = ((long)nodes * (levels - 1)) + 1;
        for (var count = 1; ; count++)
        {
            // A larger radix could never fit, and counting up to it would take long.
            var radix = (long)Math.Clamp(Math.Pow((double)values, 1.0 / count), 2, uint.MaxValue);
            while (radix < uint.MaxValue && BigInteger.Pow(radix, count) < values)
                radix++;
            var minPrime = 1 + (nodes * ((((Int128)radix - 1) * room) + levels - 1));
            if (minPrime <= int.MaxValue)
                return new FixedPointPlan(nodes, new Digits(count, radix, levels, (int)room), (long)minPrime);
            if (radix == 2)
            {
                throw scenario.Error(
                    "profile",
                    $"No prime has room for the dither of {Wording.Count(nodes, "node")}.",
                    "Use smaller tasks or the paper profile."
                );
            }
        }
    }
}
