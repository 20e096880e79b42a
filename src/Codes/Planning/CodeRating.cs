namespace Earshot.Codes;

/// <summary>The probability that a sum over a given number of nodes decodes. See <see cref="DecodeLaw"/>.</summary>
/// <param name="Nodes">The nodes in the sum.</param>
/// <param name="Probability">The chance that it decodes.</param>
public readonly record struct DecodeChance(int Nodes, double Probability);

/// <summary>What a code guarantees, and what it costs.</summary>
public sealed record CodeRating
{
    /// <summary>The most nodes whose sum always decodes; <see cref="int.MaxValue"/> for lambda = 0.</summary>
    public required int Limit { get; init; }

    /// <summary>
    /// The probability of decoding for 1, 2, 3, ... nodes. The list ends once the probability is under 1e-9 or, for a
    /// tiny code, within 1e-9 of the value at which it levels off.
    /// </summary>
    public required IReadOnlyList<DecodeChance> DecodeProbability { get; init; }

    /// <summary>
    /// The fewest nodes whose sum decodes less than half of the time, or null if there is no such number.
    /// </summary>
    public int? NodesUnderHalf => NodesUnder(0.5);

    /// <summary>
    /// The fewest nodes whose sum decodes less than 1% of the time, or null if there is no such number.
    /// </summary>
    public int? NodesUnderOnePercent => NodesUnder(0.01);

    /// <summary>
    /// The fewest nodes whose sum decodes less than once in a million, or null if there is no such number.
    /// </summary>
    public int? NodesUnderOneInAMillion => NodesUnder(1e-6);

    /// <summary>
    /// The probability that a uniformly random word decodes to a wrong codeword. A sum over far more nodes than the
    /// limit is such a word.
    /// </summary>
    public required double MiscorrectionProbability { get; init; }

    /// <summary>The share of a word that is parity: (n − l)/n.</summary>
    public required double Redundancy { get; init; }

    /// <summary>The bits of one packed word.</summary>
    public required int BitsPerFrame { get; init; }

    /// <summary>
    /// log₂ of the expected tries to guess l error-free positions, from which the message follows, in a sum over one
    /// node more than the limit. Null if lambda is 0 or fewer than l positions are error-free.
    /// </summary>
    public required double? SearchBits { get; init; }

    /// <summary>
    /// Like <see cref="SearchBits"/>, for an attacker who guesses just enough wrong positions that the word decodes
    /// once they are erased. For codes with little parity this is far cheaper. A cleverer attack may cost less than
    /// either figure.
    /// </summary>
    public required double? ErasureSearchBits { get; init; }

    private int? NodesUnder(double probability) =>
        DecodeProbability
            .Where(point => point.Probability < probability)
            .Select(point => (int?)point.Nodes)
            .FirstOrDefault();
}
