using System.Numerics;
using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>
/// Turns one task's statistics into the tallies that its nodes add, and says what those need of a code. Statistics that
/// need the same tally share it, with each other and with the task's own value.
/// </summary>
internal sealed class StatisticPlan
{
    private readonly Scenario scenario;
    private readonly int task;
    private readonly TableColumns columns;
    private readonly FixedPointPlan plan;
    private readonly List<Tally> tallies = [];

    // For each statistic: the least prime for its tallies, and the symbols in a row with it and those before it.
    private readonly List<(long Prime, int Symbols)> needs = [];

    /// <param name="plan">How the task's own value is split into digits.</param>
    public StatisticPlan(Scenario scenario, int task, TableColumns columns, FixedPointPlan plan)
    {
        (this.scenario, this.task, this.columns, this.plan) = (scenario, task, columns, plan);
        var lowest = columns.All[0].Scale.Min;
        tallies.Add(new Tally(0, 1, lowest, plan.Digits.Count, plan.Digits.Radix));
        tallies.Add(new Tally(0, 0, lowest, 1, 2));
        var wanted = Specs.Select(AddTallies).ToList();
        Set = new StatisticSet(
            [
                .. Specs.Zip(wanted, (spec, own) =>
                    new PlacedStatistic(
                        spec,
                        columns.All[columns.IndexOf(spec)].Scale,
                        tallies.IndexOf(own[0]),
                        Array.ConvertAll(own[1..], tallies.IndexOf)
                    )
                ),
            ],
            new Tallies([.. columns.All.Select(column => column.Scale)], [.. tallies])
        );
    }

    public StatisticSet Set { get; }

    public long MinPrime => needs.Max(need => need.Prime);

    private IReadOnlyList<StatisticSpec> Specs => scenario.Tasks[task].Statistics!;

    /// <summary>Refuses the statistic that needs the largest prime, if this one is too small for it.</summary>
    public void CheckPrime(int prime)
    {
        if (prime >= MinPrime)
            return;
        var index = needs.FindIndex(need => need.Prime == MinPrime);
        throw Error(
            index,
            $"overflows p = {prime}: over {Wording.Count(plan.Nodes, "node")}, its sum can reach {MinPrime - 1:N0}",
            $"Use p = {PrimeField.NextPrime(MinPrime)} or more, or leave the code out."
        );
    }

    /// <summary>Refuses the first statistic with which a frame of this many rows is longer than a message.</summary>
    public void CheckLength(int rows, int message, string remedy)
    {
        if (needs.FindIndex(need => (long)rows * need.Symbols > message) is >= 0 and var index)
        {
            throw Error(
                index,
                $"does not fit a message of {Wording.Count(message, "symbol")}: with the task's statistics, "
                    + $"a frame of {Wording.Count(rows, "row")} needs {(long)rows * needs[^1].Symbols:N0}",
                remedy
            );
        }
    }

    /// <summary>A notice for each statistic with a threshold that clipping keeps some readings from crossing.</summary>
    public IEnumerable<string> ClippingNotices()
    {
        var (byNode, scale) = columns.All[0];
        var units = byNode.SelectMany(series => series ?? []).Select(reading => Scale.Round(reading, scale.Resolution));
        return from spec in Specs
               where columns.IndexOf(spec) == 0 && spec.Summands.Any(IsMiscounted)
               select $"{scenario.TaskName(task)}: {Wording.Quote(spec.Name)} has a threshold beyond the table's "
                   + "min or max, so some clipped readings count on the wrong side of it. Widen min and max.";

        bool IsMiscounted(Summand summand) =>
            summand.Threshold is { } threshold
            && (double)Decimals.StepsToReach(threshold, scale.Resolution, summand.Strict) is var from
            && (from > scale.Max ? units.Any(one => one >= from) : from <= scale.Min && units.Any(one => one < from));
    }

    /// <summary>
    /// Adds those of a statistic's tallies that are new. Returns them all, with its column's count first.
    /// </summary>
    private Tally[] AddTallies(StatisticSpec spec, int index)
    {
        var (column, prime) = (columns.IndexOf(spec), 0L);
        var scale = columns.All[column].Scale;
        if (column > 0 && FixedPointPlan.IsTooLong(scale, 1))
            throw Error(index, "has readings of more than 15 digits", "Write that column in a larger unit.");
        Tally[] own = [.. spec.Summands.Prepend(Summand.One).Select(Add)];
        needs.Add((prime, tallies.Sum(tally => tally.Digits)));
        return own;

        Tally Add(Summand summand)
        {
            var from = summand.Threshold is { } threshold
                ? (long)
                    BigInteger.Clamp(
                        Decimals.StepsToReach(threshold, scale.Resolution, summand.Strict),
                        scale.Min,
                        scale.Max + 1
                    )
                : scale.Min;
            var known = tallies.FindIndex(one => (one.Column, one.Power, one.From) == (column, summand.Power, from));
            if (known >= 0)
                return tallies[known];
            var values = 1 + Tallies.Raise(scale.Max - scale.Min, summand.Power);
            var (_, digits, minPrime) = FixedPointPlan.For(scenario, values, plan.Nodes);
            prime = Math.Max(prime, minPrime);

            // The count of the task's own column stays last.
            tallies.Insert(tallies.Count - 1, new Tally(column, summand.Power, from, digits.Count, digits.Radix));
            return tallies[^2];
        }
    }

    private InputException Error(int index, string cause, string remedy) =>
        scenario.Error(
            $"tasks.{task}.statistics.{index}",
            $"The statistic {Wording.Quote(Specs[index].Name)} {cause}.",
            remedy
        );
}
