namespace Earshot.Codes;

/// <summary>The requirements from which <see cref="Planner.Choose"/> picks a code.</summary>
public sealed record CodeNeeds
{
    internal const int MostSecurityBits = 1024;

    private const double SmallestFailProbability = 1e-30;

    /// <summary>The number of nodes whose sum must always decode. This becomes the code's limit.</summary>
    public required int Nodes { get; init; }

    /// <summary>The number of nodes from which decoding must fail, or null for no such requirement.</summary>
    public int? FailFrom { get; init; }

    /// <summary>The highest acceptable probability that a sum over <see cref="FailFrom"/> nodes decodes.</summary>
    public double FailProbability { get; init; } = 1e-6;

    /// <summary>
    /// The least <see cref="AttackWork.Bits"/> that an attack on a sum over <see cref="FailFrom"/> or more nodes must
    /// cost, or null for no such requirement. If FailFrom is null, it applies from 2 · <see cref="Nodes"/> + 8 nodes.
    /// </summary>
    public int? SecurityBits { get; init; }

    /// <summary>The least acceptable prime p, which is the number of different values that the sum can take.</summary>
    public long MinPrime { get; init; }

    /// <summary>The least acceptable message length l, which is the number of symbols that a frame carries.</summary>
    public int MinMessage { get; init; } = 1;

    /// <summary>
    /// A message that says why these needs are invalid or plainly impossible, or null if they are not.
    /// </summary>
    internal string? FindProblem() =>
        this switch
        {
            { Nodes: < 1 } => $"A code cannot have a limit of {Nodes} nodes. Ask for at least 1.",
            { MinMessage: < 1 } => $"A message cannot have {MinMessage} symbols. Ask for at least 1.",
            { FailProbability: not (>= SmallestFailProbability and < 1) } =>
                $"{FailProbability} is not a chance of decoding that can be planned for. "
                    + $"Use one from {SmallestFailProbability:G1} to under 1.",
            { SecurityBits: < 1 or > MostSecurityBits } =>
                $"{SecurityBits} bits is not a work that can be planned for. Ask for 1 to {MostSecurityBits}.",
            { MinPrime: > int.MaxValue } =>
                $"The sum can take {MinPrime} values, and the largest prime supported is {int.MaxValue}. "
                    + $"Use a coarser resolution, a narrower range or fewer nodes.",
            _ when FailFrom <= Nodes => $"Decoding cannot both work at {Nodes} nodes and fail from {FailFrom}. "
                + $"Let failure start above {Nodes} nodes.",
            _ when 2L * Nodes + MinMessage > ReedSolomonCode.MaxLength =>
                $"A limit of {Nodes} nodes and a message of {MinMessage} "
                    + $"need a word of {2L * Nodes + MinMessage} symbols, "
                    + $"and the longest supported has {ReedSolomonCode.MaxLength}. "
                    + "Ask for fewer nodes or a shorter message.",
            _ => null,
        };
}

/// <summary>A code, and the errors that each node adds.</summary>
/// <param name="P">The prime.</param>
/// <param name="N">The symbols in a word.</param>
/// <param name="L">The symbols in a message.</param>
/// <param name="Lambda">The errors per node.</param>
public sealed record CodeChoice(int P, int N, int L, int Lambda);

/// <summary>No code meets the needs. The message says why, and what to relax.</summary>
public sealed class NoSuchCodeException(string message) : Exception(message);
