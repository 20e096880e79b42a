namespace Earshot.Emulation.Scenarios;

/// <summary>A further figure for each row of a table. It travels in the same codeword as the task's value.</summary>
/// <remarks>
/// The network can only add. Each kind therefore says what every node must add for its reading, and how the totals
/// become cells of the result. The emulation does the rest: it shares equal summands between statistics, fits them into
/// the code, checks their totals, and adds them up over the groups of a town.
/// </remarks>
[Kinds(
    typeof(SumStatisticSpec),
    typeof(MeanStatisticSpec),
    typeof(VarianceStatisticSpec),
    typeof(CountStatisticSpec),
    typeof(HistogramStatisticSpec),
    typeof(QuantileStatisticSpec)
)]
public abstract record StatisticSpec
{
    private protected StatisticSpec() { }

    /// <summary>The heading of its column in the task's CSV file.</summary>
    public required string Name { get; init; }

    /// <summary>Another column of a long table, by name or by number from 1. Left out, the table's value.</summary>
    public string? Of { get; init; }

    /// <summary>The headings of its cells.</summary>
    internal virtual IEnumerable<string> Headings => [Name];

    /// <summary>What each node adds for its reading. The readings are always counted too.</summary>
    internal abstract IEnumerable<Summand> Summands { get; }

    /// <summary>What its totals tell whoever reads a sum, as the object of the verb "shows".</summary>
    internal abstract string Shows { get; }

    /// <summary>
    /// The cases in which its totals say much about single readings. The run counts the rows of each.
    /// </summary>
    internal abstract IEnumerable<Disclosure> Disclosures { get; }

    /// <summary>What is wrong with its keys, if anything.</summary>
    internal virtual (string Key, string Cause, string Remedy)? Flaw => null;

    /// <summary>Its cells for one row, in the order of <see cref="Headings"/>. The row has a reading.</summary>
    internal abstract double[] Finish(ColumnTotals totals);

    /// <summary>How far a cell can be from the true figure, if the readings lie in this range. 0 if exact.</summary>
    internal virtual double LargestError(double lowest, double highest) => 0;
}
