using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>
/// One stream of sums. It has groups, or a query node with members or at least one of nodes, hops, radius and room.
/// </summary>
public sealed record TaskSpec
{
    /// <summary>What the task and its output file are called. Left out, task1, task2 and so on.</summary>
    public string? Name { get; init; }

    /// <summary>The id of the node that asks and decodes.</summary>
    [EmptyIfAbsent]
    public string Query { get; init; } = "";

    /// <summary>
    /// Covers the whole layout with groups that each sum by themselves, in place of query and a bound.
    /// </summary>
    public GroupsSpec? Groups { get; init; }

    /// <summary>How many nodes take part, the query node included.</summary>
    [Between(1, Limits.Nodes)]
    public int? Nodes { get; init; }

    /// <summary>How many links from the query node a member may be.</summary>
    [Between(0, Limits.Nodes)]
    public int? Hops { get; init; }

    /// <summary>How far from the query node a member may be, in metres.</summary>
    [Positive]
    public double? Radius { get; init; }

    /// <summary>The name of the room that a member must stand in, as the query node does.</summary>
    public string? Room { get; init; }

    /// <summary>The ids of exactly the nodes that take part, the query node among them.</summary>
    public IReadOnlyList<string>? Members { get; init; }

    /// <summary>What to make of a table's readings.</summary>
    public Aggregate Aggregate { get; init; } = Aggregate.Sum;

    /// <summary>
    /// For a sum over a table, a factor per node id, of up to six decimals. A node that is not listed has 1.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Weights { get; init; }

    /// <summary>For a table, further figures of each row. They are more columns in the task's CSV file.</summary>
    public IReadOnlyList<StatisticSpec>? Statistics { get; init; }

    /// <summary>The least time from one frame to the next. With 0 they go as fast as the network takes them.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.Zero;
}

/// <summary>How a task divides the layout into groups. Each has a query node, and a standby for it.</summary>
public sealed record GroupsSpec
{
    /// <summary>A column of the positions, by name or by number from 1. No group mixes its values.</summary>
    public string? By { get; init; }

    /// <summary>The fewest members of a group.</summary>
    [Between(2, Limits.GroupSize)]
    public required int MinSize { get; init; }

    /// <summary>The most members of a group.</summary>
    [Between(2, Limits.GroupSize)]
    public required int MaxSize { get; init; }
}

/// <summary>What a task computes from its members' readings.</summary>
public enum Aggregate
{
    /// <summary>Their sum, weighted if the task has weights.</summary>
    Sum,

    /// <summary>Their sum divided by their number.</summary>
    Mean,
}

/// <summary>A node under an attacker's control. All such nodes collude.</summary>
public sealed record CompromisedSpec
{
    /// <summary>The node's id.</summary>
    public required string Node { get; init; }

    /// <summary>The name of what it does.</summary>
    public required string Behaviour { get; init; }

    /// <summary>For search and lattice, how many guesses to make for each word. Left out, 10,000.</summary>
    [Between(1, 1_000_000_000)]
    public int? Budget { get; init; }

    /// <summary>
    /// For corridor, the ids that it asks to join. Left out, a chain to the farthest node that the limit allows.
    /// </summary>
    public IReadOnlyList<string>? Members { get; init; }
}

/// <summary>Conditions on a task's result. A single one may stand in place of the list.</summary>
public sealed record Expectation
{
    /// <summary>The name of the task that they apply to. Left out, every task.</summary>
    public string? Task { get; init; }

    /// <summary>The ids of the members, in any order.</summary>
    public IReadOnlyList<string>? Members { get; init; }

    /// <summary>The number of members.</summary>
    [Between(0, Limits.Nodes)]
    public int? Nodes { get; init; }

    /// <summary>The least share of frames that decode to the right sum.</summary>
    [Between(0, 1)]
    public double? Decoded { get; init; }

    /// <summary>
    /// The least share of frames that decode and hold every node that the task asked for.
    /// </summary>
    [Between(0, 1)]
    public double? Complete { get; init; }

    /// <summary>The least SNR of the private sum, in dB.</summary>
    public double? SnrDb { get; init; }

    /// <summary>The least intelligibility of the private sum.</summary>
    [Between(0, 1)]
    public double? Estoi { get; init; }

    /// <summary>An intelligibility that the sum must stay below, even if the query node attacks every frame.</summary>
    [Between(0, 1)]
    public double? EstoiBelow { get; init; }

    /// <summary>Whether no frame may decode.</summary>
    public bool NeverDecodes { get; init; }
}
