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
        var largest =
            Math.Max(Math.Abs((double)scale.Min), Math.Abs((double)scale.Max))
            * tasks.Max(task => task.LargestMagnitude);
        if (largest * nodes >= LargestTotal)
        {
            throw scenario.Error(
                "sensors.table.resolution",
                $"At this resolution the sum of {Wording.Count(nodes, "reading")} could need more than 15 digits.",
                "Use a coarser resolution, or clip the readings with min and max."
            );
        }

        var levels = ProfileSettings.SchemeOf(scenario).Noise.DitherLevels;
        var room = ((long)nodes * (levels - 1)) + 1;
        var values = 1 + tasks.Max(task => task.Range(scale).Span);
        for (var count = 1; ; count++)
        {
            var radix = Math.Max(2, (long)Math.Pow(values, 1.0 / count));
            while (Math.Pow(radix, count) < values)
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
