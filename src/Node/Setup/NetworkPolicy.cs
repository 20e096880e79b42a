using Earshot.Codes;
using Earshot.Node.Messages;
using Earshot.Node.Profiles;
using Earshot.Node.Rosters;

namespace Earshot.Node.Setup;

/// <summary>What is fixed in every node before any task. No message can change it.</summary>
internal sealed record NetworkPolicy(ReedSolomonCode Code, int Lambda, int NodeCount, Timing Timing, IProfile Profile)
{
    /// <summary>See <see cref="IProfile.MixingFor"/>.</summary>
    public MixingMap? Mixing { get; } = Profile.MixingFor(Code);

    /// <summary>The most frames that one call may ask for.</summary>
    public int Batch { get; init; } = 16;

    /// <summary>The most batches that a query actor has on their way.</summary>
    public int Window { get; init; } = 4;

    /// <summary>A task states the scheme that it expects, and a node that runs another declines.</summary>
    public SchemeId SchemeId => new(Code.Field.Prime, Code.N, Code.L, Lambda, Profile.MasksWords);

    /// <summary>The most nodes whose sum always decodes. Null if nodes add no errors.</summary>
    public int? Limit => Lambda == 0 ? null : Code.Limit(Lambda);

    /// <summary>See <see cref="IProfile.RosterRulesFor"/>.</summary>
    public RosterRules? Rosters => Profile.RosterRulesFor(Limit);

    /// <summary>Whether one call may ask for these frames.</summary>
    public bool Allows(int firstFrame, int frames) =>
        frames >= 1 && frames <= Batch && firstFrame >= 0 && firstFrame <= int.MaxValue - frames;

    /// <summary>A copy of the message that a word's systematic symbols hold. No error is corrected.</summary>
    public int[] MessageIn(ReadOnlySpan<int> word)
    {
        var message = word[..Code.L].ToArray();
        Mixing?.Unmix(message, message);
        return message;
    }
}

/// <summary>How long a node waits, all derived from one retry interval.</summary>
internal sealed record Timing(TimeSpan RetryAfter, int Attempts)
{
    private const int LongestPoll = 16;

    /// <summary>
    /// The retry intervals for which a caller that was told to wait stays silent at the least. Asking again only serves
    /// to recover a lost reply or to notice a crash.
    /// </summary>
    public int ShortestPoll { get; init; } = 1;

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
