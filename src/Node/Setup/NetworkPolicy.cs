using Earshot.Codes;
using Earshot.Node.Buffers;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Schemes;

namespace Earshot.Node.Setup;

/// <summary>
/// What the operator fixes in every node before any task: the scheme, its code and the timeouts. No message can change
/// it, so a query node cannot ask for weaker protection. The query actor, the attackers and the checker know it too.
/// </summary>
internal sealed record NetworkPolicy(Scheme Scheme, CodeSettings Settings, int NodeCount, Timing Timing)
{
    // These two have no init accessor. The code and the roster rules are computed from them, and would be stale in a
    // copy made by "with".
    public Scheme Scheme { get; } = Scheme;

    public CodeSettings Settings { get; } = Settings;

    /// <summary>How messages become words under this scheme.</summary>
    public WordCode Code { get; } = Scheme.Coding.Build(Settings);

    /// <summary>The rules for the rosters that nodes agree to. Null if nodes are told of no roster.</summary>
    public RosterRules? Rosters { get; } = Scheme.Masking.RosterRulesFor(Settings.Limit);

    /// <summary>The most frames that one call may ask for.</summary>
    public int Batch { get; init; } = 16;

    /// <summary>The most batches that a query actor may have asked for without an answer yet.</summary>
    public int Window { get; init; } = 4;

    /// <summary>
    /// The code's parameters, and whether words are masked. A task states the values that it expects, and a node with
    /// other values declines to join.
    /// </summary>
    public SchemeId SchemeId => new(Code.Field.Prime, Code.N, Code.L, Code.Lambda, Scheme.Masking.MasksWords);

    /// <summary>
    /// The scenario's limit on the nodes in a sum, if the code or the rosters enforce it. A roster has a largest size
    /// even where this is null.
    /// </summary>
    public int? Limit => Rosters is null ? Code.Limit : Settings.Limit;

    /// <summary>Whether one call may ask for these frames.</summary>
    public bool Allows(int firstFrame, int frames) =>
        frames >= 1 && frames <= Batch && firstFrame >= 0 && firstFrame <= int.MaxValue - frames;

    /// <summary>
    /// Unpacks a partial sum's layers into a scratch buffer, which the next call on this thread overwrites. False if
    /// the sum has the wrong length or holds a symbol outside the field.
    /// </summary>
    public bool TryUnpack(PartialSum sum, int frames, out Span<int> layers)
    {
        // The length is checked before any memory is taken, because the sender chose the number of contributors.
        var symbols = (long)Scheme.Merging.Layers(sum.Contributors.Count) * frames * Code.N;
        var fits = ((symbols * Code.Field.SymbolBits) + 7) / 8 == sum.Symbols.Length;
        layers = fits ? Scratch<int>.Take(Slot.Child, checked((int)symbols)) : default;
        return fits && SymbolPacking.TryUnpack(sum.Symbols, Code.Field, layers);
    }
}

/// <summary>How long a node waits, all derived from one retry interval.</summary>
internal sealed record Timing(TimeSpan RetryAfter, int Attempts)
{
    private const int LongestPoll = 16;

    /// <summary>
    /// The fewest retry intervals between two polls by a caller that was told to wait, capped at the tree's depth.
    /// Polls can be rare, because they only serve to recover a lost reply or to notice a crash.
    /// </summary>
    public int ShortestPoll { get; init; } = 1;

    /// <summary>
    /// How long a node's radio delays the node's first offers in each search for a tree. It applies only on a shared
    /// channel; <c>Exploration</c> explains why.
    /// </summary>
    public TimeSpan OfferHold { get; init; }

    /// <summary>How many retry intervals to wait before asking a busy callee again.</summary>
    public int NextPoll(int last, int depth) =>
        Math.Max(Math.Min(2 * last, LongestPoll), Math.Min(ShortestPoll, depth));

    /// <summary>
    /// The longest that a call may stay open, however often its callee says to wait.
    /// Each level of a tree can lose one full round of attempts to a silent neighbour.
    /// </summary>
    public TimeSpan CallTimeout(int depth) =>
        TimeSpan.FromSeconds(
            Math.Min(RetryAfter.TotalSeconds * Attempts * (32.0 + depth), TimeSpan.FromDays(30).TotalSeconds)
        );

    /// <summary>How long a node remembers a task that it hears nothing of.</summary>
    public TimeSpan Lease(int depth) => 2 * CallTimeout(depth);
}
