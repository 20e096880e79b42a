using Earshot.Codes;

namespace Earshot.Node;

/// <summary>What is fixed in every node before any task. No message can change it.</summary>
internal sealed record NetworkPolicy(ReedSolomonCode Code, int Lambda, int NodeCount, Timing Timing, Hardening? Hardening = null)
{
    /// <summary>The most frames that one call may ask for.</summary>
    public int Batch { get; init; } = 16;

    /// <summary>The most batches that a query actor has on their way.</summary>
    public int Window { get; init; } = 4;

    /// <summary>A task states the scheme that it expects, and a node that runs another declines.</summary>
    public Scheme Scheme => new(Code.Field.Prime, Code.N, Code.L, Lambda, Hardening is not null);
}

internal readonly record struct Scheme(int P, int N, int L, int Lambda, bool Hardened);

/// <summary>What the hardened profile adds to the policy.</summary>
internal sealed record Hardening(MixingMap Mixing, int MinPartners);

/// <summary>How long a node waits, all derived from one retry interval.</summary>
internal sealed record Timing(TimeSpan RetryAfter, int Attempts)
{
    /// <summary>
    /// The longest that a call may stay open, however often its callee says to wait.
    /// Each level of a tree can lose one full round of attempts to a silent neighbour.
    /// </summary>
    public TimeSpan Patience(int depth) =>
        TimeSpan.FromSeconds(Math.Min(RetryAfter.TotalSeconds * Attempts * (32.0 + depth), TimeSpan.FromDays(30).TotalSeconds));

    /// <summary>How long a node remembers a task that it hears nothing of.</summary>
    public TimeSpan Lease(int depth) => 2 * Patience(depth);
}
