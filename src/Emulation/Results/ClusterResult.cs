using System.Text.Json.Serialization;

namespace Earshot.Emulation.Results;

public sealed partial record RunResult
{
    /// <summary>Null for a run in one process.</summary>
    [JsonInclude]
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal ClusterResult? Cluster { get; init; }
}

/// <summary>How a run was spread over processes, and which of them were lost.</summary>
/// <param name="CrossingLinks">Links whose two nodes ran in different processes.</param>
/// <param name="ReadyMs">From the start of the coordinator's process until every worker had its nodes.</param>
/// <param name="Workers">Every worker that had nodes, in the order in which they got them.</param>
/// <param name="DroppedMessages">
/// Messages that a process refused: malformed, oversized, of unknown type or from the wrong sender.
/// </param>
internal sealed record ClusterResult(
    int Processes,
    int CrossingLinks,
    long ReadyMs,
    IReadOnlyList<WorkerResult> Workers,
    IReadOnlyList<LostWorker> Lost,
    long DroppedMessages
);

/// <param name="JoinedMs">Since the run began: 0 for all but those that took a lost worker's place.</param>
/// <param name="Tasks">How many tasks have their query node in its region.</param>
internal sealed record WorkerResult(string Name, string Address, int Region, int Nodes, int Tasks, long JoinedMs);

/// <param name="AtMs">When it was last heard from, since the run began.</param>
/// <param name="Nodes">The ids of the nodes that went down with it.</param>
/// <param name="Tasks">The names of the unfinished tasks whose query nodes it had.</param>
/// <param name="ReportedMs">When its last report came, if any did. What its nodes sent later is not counted.</param>
internal sealed record LostWorker(
    string Name,
    int Region,
    long AtMs,
    string Cause,
    IReadOnlyList<string> Nodes,
    IReadOnlyList<string> Tasks,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? ReportedMs = null
)
{
    /// <summary>How many frames its tasks lost after its last ones, until each resumed or ended.</summary>
    public long LostFrames { get; init; }

    /// <summary>The names of those of its tasks that went on to get frames from another worker.</summary>
    public IReadOnlyList<string> Resumed { get; init; } = [];
}
