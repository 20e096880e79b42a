using Earshot.Emulation.Checking;
using Earshot.Query;
using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>The reports that carry no data, each of which is an actor's last.</summary>
internal enum QueryEnding
{
    TaskClosed,
    QueryNodeSilent,
    GaveWay,
}

/// <summary>
/// One report of a query actor in a worker. At most one of the tree, the batch and the eviction is set. If none is, the
/// report says why the actor has finished.
/// </summary>
[MessagePackObject]
internal sealed record TaskReport(
    [property: Key(0)] int Task,
    [property: Key(1)] int Attempt,
    [property: Key(2)] TreeFormed? Tree,
    [property: Key(3)] GradedBatch? Batch,
    [property: Key(4)] EvictionChanged? Eviction,
    [property: Key(5)] QueryEnding Ending = QueryEnding.TaskClosed
) : IWireRecord
{
    public static TaskReport Of(int task, int attempt, QueryReport report) =>
        new(
            task,
            attempt,
            report as TreeFormed,
            report as GradedBatch,
            report as EvictionChanged,
            report switch
            {
                QueryNodeSilent => QueryEnding.QueryNodeSilent,
                GaveWay => QueryEnding.GaveWay,
                _ => QueryEnding.TaskClosed,
            }
        );

    public QueryReport ToReport() =>
        Tree
        ?? Batch
        ?? Eviction
        ?? Ending switch
        {
            QueryEnding.QueryNodeSilent => new QueryNodeSilent(),
            QueryEnding.GaveWay => new GaveWay(),
            _ => (QueryReport)new TaskClosed(),
        };

    public bool IsValid() =>
        Task >= 0
        && Tree is null or { Entries: not null, Roster: not null }
        && Batch is null or { Contributors: not null, Frames: not null, Latency.Ticks: >= 0 };
}
