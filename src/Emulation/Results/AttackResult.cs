using System.Text.Json.Serialization;

namespace Earshot.Emulation.Results;

/// <summary>
/// What the compromised nodes together learned of one task's honest members, graded against the truth.
/// </summary>
public sealed record AttackResult
{
    internal AttackResult() { }

    /// <summary>Each compromised node's behaviour.</summary>
    public IReadOnlyDictionary<string, string> Nodes { get; internal init; } = new Dictionary<string, string>();

    /// <summary>The behaviours that were not mounted on this task's words, each with the reason.</summary>
    public IReadOnlyDictionary<string, string> NotTried { get; internal init; } = new Dictionary<string, string>();

    /// <summary>
    /// The honest nodes whose readings are in a sum that the attackers read in at least 5% of frames.
    /// </summary>
    public IReadOnlyList<string> Reached { get; internal init; } = [];

    /// <summary>How far from the query node the farthest of them is, in metres.</summary>
    public double? FarthestM { get; internal init; }

    /// <summary>
    /// The fewest honest nodes whose sum was read apart from the other honest members'. Null if none was.
    /// </summary>
    public int? SmallestPart { get; internal init; }

    /// <summary>The share of frames in which the attackers had an answer and all of it was exactly right.</summary>
    public double FramesRecovered { get; internal init; }

    /// <summary>The share of single samples or rows that they had exactly right.</summary>
    public double ReadingsRecovered { get; internal init; }

    /// <summary>
    /// For audio, the SNR in dB of what they hear against the plain sum over the same nodes. Silence scores 0.
    /// </summary>
    public double? SnrDb { get; internal init; }

    /// <summary>For a simulated talker, the ESTOI of what they hear. Silence scores 0.</summary>
    public double? Estoi { get; internal init; }

    /// <summary>
    /// For tables and random data, the root mean square error of the sums that they had an answer for.
    /// </summary>
    public double? RmsError { get; internal init; }

    /// <summary>For audio, what they hear. Null if none of them listens.</summary>
    [JsonIgnore]
    public Sound? Sound { get; internal init; }

    /// <summary>Null if none of them listens.</summary>
    internal AttackCounts? Counts { get; init; }
}
