using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Query;

/// <summary>What a query actor is started with: form a tree, and sum frames over it.</summary>
/// <param name="EndFrame">The frame after the last.</param>
internal sealed record TaskRequest(TaskId Task, Bound Bound, int EndFrame)
{
    public int FirstFrame { get; init; }

    /// <summary>The least time from one frame to the next.</summary>
    public TimeSpan Interval { get; init; }

    /// <summary>The members' addresses, ascending, if an earlier query actor has chosen them.</summary>
    public int[]? Roster { get; init; }

    /// <summary>
    /// How many query actors ran this task before. It raises this actor's epochs and call ids above theirs, so that
    /// nodes prefer its trees.
    /// </summary>
    public int Attempt { get; init; }

    public QueryRole Role { get; init; }

    /// <summary>
    /// For a group, how many hops it searches through other nodes for members that it cannot reach through its own. 0
    /// if no other node may relay.
    /// </summary>
    public int RelayHops { get; init; }

    /// <summary>How a compromised query node picks members in place of the rule. Null for an honest one.</summary>
    public MemberChoice? Choice { get; init; }

    /// <summary>Cancels the decoding of a batch, which takes seconds for each frame under the longest codes.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>What the actor that a <see cref="TaskRequest"/> starts is to its task.</summary>
internal enum QueryRole
{
    /// <summary>The query actor of a task that is no group, and so has no standby.</summary>
    Sole,

    /// <summary>The query actor on a group's planned query node. It takes the group back from any other.</summary>
    Planned,

    /// <summary>A <see cref="StandbyActor"/>, which only watches for the query node to fall silent.</summary>
    Standby,

    /// <summary>The query actor of a standby that has taken over. It gives way to any other.</summary>
    Replacement,
}

/// <summary>
/// How a compromised query node chooses members: it surveys the nodes around it, and then invites any that it likes.
/// </summary>
/// <param name="Depth">How many hops the survey goes.</param>
/// <param name="Pick">Takes the surveyed tree in order of rank, and returns the members' addresses, ascending.</param>
internal sealed record MemberChoice(int Depth, Func<TreeEntry[], int[]> Pick)
{
    /// <summary>
    /// Whether to skip a frame. A skipped frame is not asked for, and is reported as lost. Null to skip none.
    /// </summary>
    public Func<int, bool>? Skips { get; init; }
}

/// <summary>How far a task reaches.</summary>
/// <param name="Listed">The only addresses that may join, ascending.</param>
/// <param name="Area">Where a member must stand.</param>
internal readonly record struct Bound(
    int Nodes = int.MaxValue,
    int Hops = int.MaxValue,
    double Radius = double.PositiveInfinity,
    int[]? Listed = null,
    Area? Area = null
);

/// <summary>
/// Starts a query actor's work. It is sent once the actor is connected, so that replies can reach it.
/// </summary>
internal sealed record Begin;

/// <summary>
/// Answers <see cref="TreeFormed"/>: the members' sensors are set up, and their sum reads in this format.
/// </summary>
internal sealed record Proceed(FrameFormat Format);

/// <summary>Lets the query actor ask for frames before this one, and for no others. It replaces any earlier release.</summary>
internal sealed record Release(int EndFrame);
