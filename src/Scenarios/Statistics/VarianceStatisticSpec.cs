using System.Numerics;

namespace Earshot.Emulation.Scenarios;

/// <summary>The variance of the population: the mean squared distance of the readings from their mean.</summary>
public sealed record VarianceStatisticSpec : StatisticSpec
{
    internal override IEnumerable<Summand> Summands => [Summand.Steps, Summand.SquaredSteps];

    internal override string Shows =>
        "the sum of the squared readings, which limits how far any one can be from the mean";

    internal override IEnumerable<Disclosure> Disclosures =>
        [
            new("all_values", "all values can be worked out", totals =>
                totals.Count <= 2 || ScaledVariance(totals).IsZero
            ),
        ];

    internal override double[] Finish(ColumnTotals totals) =>
        [(double)ScaledVariance(totals) / Math.Pow(totals.Count, 2) * totals.Resolution * totals.Resolution];

    /// <summary>
    /// The variance in squared steps, times the squared count. Its two terms can be nearly equal, so they are
    /// subtracted as whole numbers, which loses no digits.
    /// </summary>
    private static BigInteger ScaledVariance(ColumnTotals totals) =>
        ((BigInteger)totals.Totals[1] * totals.Count) - BigInteger.Pow(totals.Totals[0], 2);
}
