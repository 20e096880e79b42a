namespace Earshot.Emulation.Results;

/// <summary>
/// How exact one statistic is, and what it adds to the leak. For a task with groups it covers them all.
/// </summary>
public sealed record StatisticResult
{
    internal StatisticResult() { }

    /// <summary>The name of its task in the scenario.</summary>
    public string Task { get; internal init; } = "";

    /// <summary>Its name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its kind, as the scenario spells it.</summary>
    public string Kind { get; internal init; } = "";

    /// <summary>The column of the table that it names, if any.</summary>
    public string? Of { get; internal init; }

    /// <summary>Its headings in the task's CSV file, which are its keys in <see cref="Row.Statistics"/>.</summary>
    public IReadOnlyList<string> Columns { get; internal init; } = [];

    /// <summary>How far a cell can be from the figure that plain arithmetic gives. 0 if it is exact.</summary>
    public double LargestError { get; internal init; }

    /// <summary>
    /// How many symbols it needs in each row, beyond those of the task's value. Other statistics may share them.
    /// </summary>
    public int Symbols { get; internal init; }

    /// <summary>What it shows a query node, in words.</summary>
    public string Shows { get; internal init; } = "";

    /// <summary>How many decoded rows have it. Each group's rows count separately.</summary>
    public long Rows { get; internal init; }

    /// <summary>
    /// For each case in which it says much about single readings, the share of those rows. Empty if there are no such
    /// rows, or it shows nothing beyond the task's value.
    /// </summary>
    public IReadOnlyDictionary<string, double> Leak { get; internal init; } = new Dictionary<string, double>();

    /// <summary>The same in a few sentences, for the run's notices.</summary>
    internal string Notice { get; init; } = "";
}
