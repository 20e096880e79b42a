namespace Earshot.Inputs.Readings;

/// <summary>
/// The scenario's settings for reading a table of readings. A column is named by its heading, or by its number counted
/// from 1.
/// </summary>
/// <param name="Files">The paths or patterns. Each has a node's id if the file holds only that node's readings.</param>
internal sealed record ReadingOptions(IReadOnlyList<(string Pattern, string? Node)> Files)
{
    public string? Sheet { get; init; }

    public string? Node { get; init; }

    public IReadOnlyList<string> Time { get; init; } = [];

    public string? Value { get; init; }

    /// <summary>Other columns of readings in a long table. They must exist, and are never taken for times.</summary>
    public IReadOnlyList<string> OtherValues { get; init; } = [];

    /// <summary>Cells that mean no reading, besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    public IReadOnlyDictionary<string, string> Where { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// Combines a node's readings that fall at the same time into one. It receives them in time order. If null,
    /// readings that conflict are an error.
    /// </summary>
    public Func<IReadOnlyList<double>, double>? Combine { get; init; }

    /// <summary>Whether <see cref="Combine"/> is the mean only because the user named no rule.</summary>
    public bool MeanIsAssumed { get; init; }

    public TimeSpan? Every { get; init; }

    /// <summary>The range of readings that the user expects. Null for a column that cannot be given one.</summary>
    public (double? Min, double? Max)? Range { get; init; } = (null, null);
}
