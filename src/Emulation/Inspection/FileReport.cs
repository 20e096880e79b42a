using Earshot.Inputs.Tables;

namespace Earshot.Emulation.Inspection;

/// <summary>How some files were read, and what a scenario needs to read them so.</summary>
/// <param name="Doubts">
/// The warnings: every notice that a run would give about the files, and every guess that was made. The JSON output
/// uses this name.
/// </param>
/// <param name="Lines">Lines of YAML for a scenario that reads the files in this way.</param>
/// <param name="Refusal">Why the reading stopped, if it did.</param>
internal sealed record InspectionResult(
    IReadOnlyList<FileReport> Files,
    IReadOnlyList<string> Doubts,
    IReadOnlyList<string> Lines,
    string? Refusal
);

/// <summary>What was found in one file, or in several that make one table. What does not apply is null.</summary>
/// <param name="Holds">Positions, links, readings or sound.</param>
internal sealed record FileReport(string File, string Holds, string Format)
{
    public int? FileCount { get; init; }

    public int? HeaderLine { get; init; }

    public IReadOnlyList<ColumnReport>? Columns { get; init; }

    public IReadOnlyList<string>? Nodes { get; init; }

    /// <summary>The size of the box around the nodes, in metres.</summary>
    public IReadOnlyList<double>? Extent { get; init; }

    /// <summary>A column of the positions that a task could group the nodes by.</summary>
    public GroupsReport? Groups { get; init; }

    public TimesReport? Times { get; init; }

    /// <summary>The readings, or the links' shares of packets delivered.</summary>
    public ValuesReport? Values { get; init; }

    public GapsReport? Gaps { get; init; }

    public SoundReport? Sound { get; init; }

    public static FileReport Of(TableDescription table, string holds) =>
        new(table.Path, holds, table.Format)
        {
            HeaderLine = table.HeaderLine,
            Columns = [.. table.Columns.Select((column, i) => new ColumnReport(i + 1, column.Heading, column.Role))],
        };
}

internal sealed record ColumnReport(int Number, string Heading, string? Role);

/// <param name="Areas">How many values the column has.</param>
/// <param name="Smallest">The fewest nodes that share a value.</param>
internal sealed record GroupsReport(string By, int Areas, int Smallest, int Largest, int MinSize, int MaxSize);

/// <param name="Breaks">How often the next time is at least two usual steps away.</param>
internal sealed record TimesReport(
    int Count,
    string First,
    string Last,
    double? StepS,
    int? Breaks,
    Stretch? LongestBreak
);

internal sealed record Stretch(string From, string To);

internal sealed record ValuesReport(long Count, double Min, double Max);

/// <param name="Count">The pairs of a node and a time that have no reading.</param>
/// <param name="LongestNode">The node with the most times in a row that have none.</param>
internal sealed record GapsReport(long Count, double Share, string? LongestNode, Stretch? Longest);

internal sealed record SoundReport(int Rate, double Seconds, IReadOnlyList<ChannelReport> Channels);

internal sealed record ChannelReport(int Number, double Peak, double Rms, string? Symptom);
