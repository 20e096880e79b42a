using Earshot.Codes;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>A long table (a row per reading) or, without node and value, a wide one (a column per node).</summary>
public sealed record TableSpec
{
    /// <summary>The table's file, or a pattern such as logs/*.csv for several that are read as one.</summary>
    [FilePath, EmptyIfAbsent]
    public string File { get; init; } = "";

    /// <summary>Several files or patterns, which are read as one table.</summary>
    [FilePath, FormOf(nameof(File))]
    public IReadOnlyList<string>? FileList { get; init; }

    /// <summary>A file or pattern per node, by node id, in place of file and node.</summary>
    [FilePath]
    public IReadOnlyDictionary<string, string>? Files { get; init; }

    /// <summary>The sheet of a workbook. Left out, the first that holds anything.</summary>
    public string? Sheet { get; init; }

    /// <summary>The column of node ids in a long table, by name or by number from 1.</summary>
    public string? Node { get; init; }

    /// <summary>The column of times. Left out, it is found by its heading or by what it holds.</summary>
    public string? Time { get; init; }

    /// <summary>Columns that make one time, such as a date and a clock, or year, month, day and hour.</summary>
    [FormOf(nameof(Time))]
    public IReadOnlyList<string>? TimeColumns { get; init; }

    /// <summary>The column of readings in a long table, or in each node's own file.</summary>
    public string? Value { get; init; }

    /// <summary>Keeps only the rows that have these values in these columns.</summary>
    public IReadOnlyDictionary<string, string>? Where { get; init; }

    /// <summary>
    /// What to make of one node's several readings of one time. Left out, they are an error unless every is given, and
    /// then their mean.
    /// </summary>
    public Combine? Combine { get; init; }

    /// <summary>Puts the readings into intervals of the clock, of this length.</summary>
    [Positive]
    public TimeSpan? Every { get; init; }

    /// <summary>Cells that mean no reading, besides empty ones, NA and NaN.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>What a node reports at a time for which it has no reading. Left out, nothing.</summary>
    public Fill? Fill { get; init; }

    /// <summary>
    /// The step that readings are rounded to, in their own unit. Left out, the last decimal place that they use, or the
    /// ninth significant digit if they have over twelve.
    /// </summary>
    [Positive]
    public double? Resolution { get; init; }

    /// <summary>Lower readings are clipped to this, and counted. Left out, the lowest in the table.</summary>
    public double? Min { get; init; }

    /// <summary>Higher readings are clipped to this, and counted. Left out, the highest in the table.</summary>
    public double? Max { get; init; }

    /// <summary>
    /// Times that share a codeword. Left out, as many as the code holds; with no code 64, or 1 if a fault names a
    /// frame.
    /// </summary>
    [Between(1, ReedSolomonCode.MaxLength)]
    public int? RowsPerFrame { get; init; }

    /// <summary>How many times the table is played, end to end, for a longer stream.</summary>
    [Between(1, Limits.Frames)]
    public int Repeat { get; init; } = 1;
}

/// <summary>What a node reports at a time for which it has no reading.</summary>
public enum Fill
{
    /// <summary>Its last reading again. Before its first reading it reports nothing.</summary>
    Last,
}

/// <summary>How one node's several readings of one time become one.</summary>
public enum Combine
{
    /// <summary>Their mean.</summary>
    Mean,

    /// <summary>Their sum.</summary>
    Sum,

    /// <summary>The earliest, and among equals the first in the file.</summary>
    First,

    /// <summary>The latest, and among equals the last in the file.</summary>
    Last,
}
