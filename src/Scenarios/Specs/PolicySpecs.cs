using Earshot.Codes;

namespace Earshot.Emulation.Scenarios;

/// <summary>Which scheme the nodes run.</summary>
public enum Profile
{
    /// <summary>Algorithm 1 of the paper.</summary>
    Paper,

    /// <summary>Algorithm 1 with masks, mixing, non-zero errors, dither and whole neighbourhoods.</summary>
    Hardened,

    /// <summary>Algorithm 1 among a certified roster that each member checks, with masks between all of them.</summary>
    Sealed,

    /// <summary>A baseline: every reading is relayed to the query node, and summed there.</summary>
    Raw,

    /// <summary>A baseline: each node sends the sum of its subtree, with no code and no masks.</summary>
    Plain,

    /// <summary>A baseline: ordinary secure aggregation, with the rosters and masks of sealed and no code.</summary>
    Masked,
}

/// <summary>A Reed-Solomon code and the errors that each node adds to its words.</summary>
public sealed record CodeSpec
{
    /// <summary>The prime that symbols are counted modulo.</summary>
    public required int P { get; init; }

    /// <summary>Symbols in a codeword.</summary>
    [Between(2, ReedSolomonCode.MaxLength)]
    public required int N { get; init; }

    /// <summary>Symbols in a message.</summary>
    [Between(1, ReedSolomonCode.MaxLength)]
    public required int L { get; init; }

    /// <summary>Symbols that each node overwrites in each frame. With 0 the sum is unprotected.</summary>
    [Between(0, ReedSolomonCode.MaxLength)]
    public int Lambda { get; init; } = 1;

    /// <summary>The element whose powers are the generator's roots. Left out, the smallest primitive root.</summary>
    public int? Alpha { get; init; }

    /// <summary>The exponent of the generator's first root.</summary>
    public int FirstRoot { get; init; } = 1;
}

/// <summary>How frames are pipelined and lost packets are sent again.</summary>
public sealed record ProtocolSpec
{
    /// <summary>The most frames in one message.</summary>
    [Between(1, 1024)]
    public int Batch { get; init; } = 16;

    /// <summary>The most batches on their way at once.</summary>
    [Between(1, 64)]
    public int Window { get; init; } = 4;

    /// <summary>
    /// How long a node waits for an acknowledgement. Left out, long enough for the slowest link and the clock.
    /// </summary>
    [Positive]
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>
    /// Unanswered sends before a neighbour counts as gone. Left out, enough for the weakest link and the faults.
    /// </summary>
    [Between(1, 10_000)]
    public int? Attempts { get; init; }
}
