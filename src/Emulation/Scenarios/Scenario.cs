namespace Earshot.Emulation.Scenarios;

/// <summary>A network, its readings, the tasks to run on it and what goes wrong meanwhile.</summary>
public sealed partial record Scenario
{
    /// <summary>The version of the scenario format.</summary>
    [Between(1, 1)]
    public int Format { get; init; } = 1;

    /// <summary>The source of every random choice. Left out, it is drawn from the system and recorded in the result.</summary>
    [Between(0)]
    public long? Seed { get; init; }

    /// <summary>The paper's scheme, or the same with masks, mixing, dither and whole neighbourhoods.</summary>
    public Profile Profile { get; init; } = Profile.Paper;

    /// <summary>Under the hardened profile, a node with fewer mask partners than this keeps its readings back.</summary>
    [Between(1, 1000)]
    public int MinPartners { get; init; } = 1;

    /// <summary>Where the nodes stand and which can hear each other.</summary>
    public required NetworkSpec Network { get; init; }

    /// <summary>What the nodes read.</summary>
    public required SensorSpec Sensors { get; init; }

    /// <summary>The code that every node uses. Left out, the planner chooses one.</summary>
    public CodeSpec? Code { get; init; }

    /// <summary>How many nodes the planned code must carry. Left out, as many as the largest task has.</summary>
    [Between(1, Limits.Nodes)]
    public int? Limit { get; init; }

    /// <summary>The sums to compute, all at once.</summary>
    public required IReadOnlyList<TaskSpec> Tasks { get; init; }

    /// <summary>Pipelining and retries.</summary>
    public ProtocolSpec Protocol { get; init; } = new();

    /// <summary>What goes wrong, and when.</summary>
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>Nodes that do not follow the protocol.</summary>
    public IReadOnlyList<CompromisedSpec> Compromised { get; init; } = [];

    /// <summary>What must come out. A run that misses it exits with 1.</summary>
    [OneOrMany]
    public IReadOnlyList<Expectation> Expect { get; init; } = [];
}

/// <summary>Which scheme the nodes run.</summary>
public enum Profile
{
    /// <summary>Algorithm 1 of the paper.</summary>
    Paper,

    /// <summary>Algorithm 1 with masks, mixing, non-zero errors, dither and whole neighbourhoods.</summary>
    Hardened,
}

/// <summary>A Reed-Solomon code and the errors that each node adds to its words.</summary>
public sealed record CodeSpec
{
    /// <summary>The prime that symbols are counted modulo.</summary>
    public required int P { get; init; }

    /// <summary>Symbols in a codeword.</summary>
    [Between(2, Limits.CodeLength)]
    public required int N { get; init; }

    /// <summary>Symbols in a message.</summary>
    [Between(1, Limits.CodeLength)]
    public required int L { get; init; }

    /// <summary>Symbols that each node overwrites in each frame. With 0 the sum is unprotected.</summary>
    [Between(0, Limits.CodeLength)]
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

    /// <summary>How long a node waits for an acknowledgement. Left out, long enough for the slowest link and the clock.</summary>
    [Positive]
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>Unanswered sends before a neighbour counts as gone. Left out, enough for the weakest link.</summary>
    [Between(1, 10_000)]
    public int? Attempts { get; init; }
}
