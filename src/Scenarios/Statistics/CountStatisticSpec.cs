namespace Earshot.Emulation.Scenarios;

/// <summary>How many readings are strictly above a threshold.</summary>
public sealed record CountStatisticSpec : StatisticSpec
{
    /// <summary>The threshold. A reading that equals it is not counted.</summary>
    public required double Above { get; init; }

    internal override IEnumerable<Summand> Summands => [Summand.OneIfAbove(Above)];

    internal override string Shows => FormattableString.Invariant($"how many readings are above {Above}");

    internal override IEnumerable<Disclosure> Disclosures =>
        [
            new("one_alone", "one reading is alone on its side", totals =>
                totals.Totals[0] == 1 || totals.Totals[0] == totals.Count - 1
            ),
            new("all_alike", "all are on one side", totals =>
                totals.Totals[0] == 0 || totals.Totals[0] == totals.Count
            ),
        ];

    internal override double[] Finish(ColumnTotals totals) => [(double)totals.Totals[0]];
}
