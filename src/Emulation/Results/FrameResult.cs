using System.Collections.ObjectModel;
using System.Text.Json.Serialization;
using Earshot.Emulation.Statistics;

namespace Earshot.Emulation.Results;

/// <summary>The checker's grade for a frame.</summary>
public enum FrameStatus
{
    /// <summary>The query node has the sum over the contributors that it reports.</summary>
    Decoded,

    /// <summary>The word had more errors than the code corrects, and the query node knows it.</summary>
    Undecodable,

    /// <summary>The word decoded, but to a wrong sum. The query node cannot tell.</summary>
    Miscorrected,

    /// <summary>The word decoded rightly, but the sum wrapped around the field. The query node cannot tell.</summary>
    Overflowed,

    /// <summary>No usable word arrived.</summary>
    Lost,

    /// <summary>The members left it out, for fewer readings than min_group.</summary>
    Withheld,
}

/// <summary>One frame of a task.</summary>
/// <param name="Status">Its grade.</param>
/// <param name="Contributors">The ids of the nodes that the query node says are in the sum.</param>
/// <param name="WrongSymbols">How many symbols of the word that arrived differ from the true sum's codeword.</param>
/// <param name="Latency">The time from asking for it to having it.</param>
public readonly record struct FrameResult(
    FrameStatus Status,
    IReadOnlyList<string> Contributors,
    int WrongSymbols,
    TimeSpan Latency
)
{
    /// <summary>Whether a word with readings in it reached the query node.</summary>
    internal bool Arrived => Status is not (FrameStatus.Lost or FrameStatus.Withheld);
}

/// <summary>One time of a table, or one symbol of random data.</summary>
/// <param name="Time">The time as the input spelt it, or the symbol's number.</param>
/// <param name="Value">The sum or mean, if the query node has one.</param>
/// <param name="Contributors">How many readings are in the value.</param>
/// <param name="Status">The grade of the row's frame, unless the row alone was withheld.</param>
/// <param name="Truth">What plain arithmetic gives for the same nodes.</param>
public readonly record struct Row(string Time, double? Value, int Contributors, FrameStatus Status, double? Truth)
{
    /// <summary>
    /// The task's statistics, by their headings in its CSV file and in that order. One is null if the query node has no
    /// sum, or no reading of its column is in the row.
    /// </summary>
    public IReadOnlyDictionary<string, double?> Statistics =>
        Cells ?? (IReadOnlyDictionary<string, double?>)ReadOnlyDictionary<string, double?>.Empty;

    internal RowStatistics? Cells { get; init; }
}

/// <summary>How many frames got each <see cref="FrameStatus"/>.</summary>
public sealed record FrameCounts(
    int Decoded = 0,
    int Undecodable = 0,
    int Miscorrected = 0,
    int Overflowed = 0,
    int Lost = 0
)
{
    /// <summary>The frames of which the members left every row out.</summary>
    [JsonPropertyOrder(1)]
    public int Withheld { get; init; }

    /// <summary>All frames.</summary>
    [JsonIgnore]
    public int Total => Decoded + Undecodable + Miscorrected + Overflowed + Lost + Withheld;
}
