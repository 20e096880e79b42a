namespace Earshot.Emulation.Scenarios;

/// <summary>The sum of the readings.</summary>
public sealed record SumStatisticSpec : StatisticSpec
{
    internal override IEnumerable<Summand> Summands => [Summand.Steps];

    internal override string Shows => "the sum and the number of the readings";

    internal override IEnumerable<Disclosure> Disclosures => [Disclosure.OneReading];

    internal override double[] Finish(ColumnTotals totals) => [totals.SumOf(totals.Totals[0])];
}
