namespace Earshot.Emulation.Scenarios;

/// <summary>What a statistic is finished from: the totals of one column in one row.</summary>
/// <param name="Count">How many readings they cover.</param>
/// <param name="Totals">The total of each of the statistic's summands, in their order.</param>
/// <param name="Resolution">What one step is worth.</param>
/// <param name="Min">The lowest possible reading, as a multiple of the resolution.</param>
/// <param name="Max">The highest possible reading, likewise.</param>
internal readonly record struct ColumnTotals(long Count, Int128[] Totals, double Resolution, long Min, long Max)
{
    /// <summary>The sum of the readings, from the total of <see cref="Summand.Steps"/>.</summary>
    public double SumOf(Int128 steps) => (double)(steps + ((Int128)Count * Min)) * Resolution;
}
