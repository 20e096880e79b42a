using Earshot.Emulation.Checking;
using Earshot.Node.Messages;
using Earshot.Query;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>A command for one query actor. A worker ignores it if that actor is not running there.</summary>
/// <param name="Attempt">How many actors have been started for this task before this one.</param>
internal abstract record QueryCommand([property: Key(0)] int Task, [property: Key(1)] int Attempt) : Command
{
    public override bool IsValid() => Task >= 0 && Attempt >= 0;
}

/// <summary>Starts an honest query actor on one of the worker's nodes. See <see cref="TaskRequest"/>.</summary>
[MessagePackObject]
internal sealed record StartQuery(
    int Task,
    int Attempt,
    [property: Key(2)] int Node,
    [property: Key(3)] Bound Bound,
    [property: Key(4)] int FirstFrame,
    [property: Key(5)] int EndFrame,
    [property: Key(6)] TimeSpan Interval,
    [property: Key(7)] int[]? Roster,
    [property: Key(8)] Retention Retention
) : QueryCommand(Task, Attempt)
{
    [Key(9)]
    public QueryRole Role { get; init; }

    [Key(10)]
    public int RelayHops { get; init; }

    public static StartQuery Of(int node, TaskRequest request, Retention retention) =>
        new(
            request.Task.Index,
            request.Attempt,
            node,
            request.Bound,
            request.FirstFrame,
            request.EndFrame,
            request.Interval,
            request.Roster,
            retention
        )
        {
            Role = request.Role,
            RelayHops = request.RelayHops,
        };

    public TaskRequest ToRequest() =>
        new(new TaskId(Task), Bound, EndFrame)
        {
            FirstFrame = FirstFrame,
            Interval = Interval,
            Roster = Roster,
            Attempt = Attempt,
            Role = Role,
            RelayHops = RelayHops,
        };

    public override bool IsValid() =>
        base.IsValid()
        && this
            is
        {
            Role: >= QueryRole.Sole and <= QueryRole.Replacement,
            RelayHops: >= 0,
            Node: >= 0,
            FirstFrame: >= 0,
            Interval.Ticks: >= 0,
            Bound: { Nodes: > 0, Hops: >= 0 }
        };
}

/// <summary>
/// Lets a query actor begin to sum, now that its members have their sensors and the worker has the task's
/// <see cref="InstallCheck"/>.
/// </summary>
[MessagePackObject]
internal sealed record ProceedQuery(int Task, int Attempt) : QueryCommand(Task, Attempt);

/// <inheritdoc cref="Release"/>
[MessagePackObject]
internal sealed record ReleaseFrames(int Task, int Attempt, [property: Key(2)] int EndFrame)
    : QueryCommand(Task, Attempt);

/// <summary>Stops a query actor, because its node has gone down or its work is over.</summary>
[MessagePackObject]
internal sealed record StopQuery(int Task, int Attempt) : QueryCommand(Task, Attempt);
