using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sites;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>The fewest digits per reading, and the least prime, with which no sum over the largest task can wrap.</summary>
internal sealed record FixedPointPlan(int Nodes, Digits Digits, long MinPrime)
{
    private const int HardenedDitherLevels = 4;

    // Totals are handed on as doubles and printed to 15 significant digits.
    private const double LargestTotal = 1e15;

    public static FixedPointPlan Of(Scenario scenario, Scale scale, TaskWeights[] tasks, int nodes)
    {
        var largest = Math.Max(Math.Abs((double)scale.Min), Math.Abs((double)scale.Max)) * tasks.Max(task => task.LargestMagnitude);
        if (largest * nodes >= LargestTotal)
        {
            throw scenario.Error(
                "sensors.table.resolution",
                $"At this resolution the sum of {Words.Count(nodes, "reading")} could need more than 15 digits.",
                "Use a coarser resolution, or clip the readings with min and max.");
        }

        var levels = scenario.Profile == Profile.Hardened ? HardenedDitherLevels : 1;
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
                throw scenario.Error("profile", $"No prime has room for the dither of {Words.Count(nodes, "node")}.", "Use smaller tasks or the paper profile.");
        }
    }
}

/// <summary>A task's weights as whole numbers over one power of ten.</summary>
internal sealed record TaskWeights(IReadOnlyDictionary<int, long> Listed, long Divisor)
{
    private const long LargestDivisor = 1_000_000;
    private const double LargestWeight = 1e9;

    public double LargestMagnitude => All.Max(Math.Abs);

    private IEnumerable<long> All => Listed.Values.Append(Divisor);

    public static TaskWeights Of(Scenario scenario, int task, Layout layout)
    {
        var weights = scenario.Tasks[task].Weights ?? new Dictionary<string, double>();
        var divisor = 1L;
        foreach (var (id, weight) in weights)
        {
            while (divisor <= LargestDivisor && Math.Abs(weight) <= LargestWeight && (decimal)weight * divisor % 1 != 0)
                divisor *= 10;
            if (divisor > LargestDivisor || Math.Abs(weight) > LargestWeight)
                throw scenario.Error($"tasks.{task}.weights.{id}", $"The weight of '{id}' cannot be applied exactly.", "Use at most six decimals and nine whole digits.");
        }

        return new TaskWeights(
            weights.ToDictionary(pair => layout.Require(pair.Key, scenario, $"tasks.{task}.weights.{pair.Key}"), pair => (long)((decimal)pair.Value * divisor)),
            divisor);
    }

    public long For(int node) => Listed.GetValueOrDefault(node, Divisor);

    /// <summary>The least weighted reading, and how far above it the greatest lies.</summary>
    public (long Floor, long Span) Range(Scale scale)
    {
        var extremes = All.SelectMany(weight => new[] { weight * scale.Min, weight * scale.Max }).ToList();
        return (extremes.Min(), extremes.Max() - extremes.Min());
    }
}
