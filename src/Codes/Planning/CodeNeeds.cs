namespace Earshot.Codes;

/// <summary>What a site asks of a code.</summary>
public sealed record CodeNeeds
{
    /// <summary>How many nodes must always decode. The code's limit equals this.</summary>
    public required int Nodes { get; init; }

    /// <summary>From how many nodes decoding must fail, if that matters.</summary>
    public int? FailFrom { get; init; }

    /// <summary>The most chance of decoding at <see cref="FailFrom"/> nodes.</summary>
    public double FailProbability { get; init; } = 1e-6;

    /// <summary>The least p: how many values the sum can take.</summary>
    public long MinPrime { get; init; }

    /// <summary>The least l: how many symbols a frame carries.</summary>
    public int MinMessage { get; init; } = 1;
}

/// <summary>A code, and the errors that each node adds.</summary>
/// <param name="P">The prime.</param>
/// <param name="N">The symbols in a word.</param>
/// <param name="L">The symbols in a message.</param>
/// <param name="Lambda">The errors per node.</param>
public sealed record CodeChoice(int P, int N, int L, int Lambda);

/// <summary>No code meets the needs. The message says why, and what to relax.</summary>
public sealed class NoSuchCodeException(string message) : Exception(message);
