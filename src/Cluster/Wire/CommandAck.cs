using Earshot.Emulation.Leaks;
using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>
/// Acknowledges that a worker has applied a batch of commands. It also carries everything that the worker has to
/// report, so that the coordinator's retries make reports reliable too.
/// </summary>
/// <param name="Dropped">How many messages the worker has refused so far.</param>
/// <param name="Report">Null unless the batch asked for a report.</param>
[MessagePackObject]
internal sealed record CommandAck(
    [property: Key(0)] long Number,
    [property: Key(1)] string Worker,
    [property: Key(2)] long Dropped,
    [property: Key(3)] WorkerReport? Report
) : ClusterMessage
{
    /// <summary>
    /// Notes on the codewords that nodes sent, for the leak checker. Empty unless the batch asked for them.
    /// </summary>
    [Key(4)]
    public SentWords[] Words { get; init; } = [];

    /// <summary>Encoded <see cref="TaskReport"/> records that no earlier ack has carried.</summary>
    [Key(5)]
    public ReadOnlyMemory<byte> TaskReports { get; init; }

    public override bool IsValid() =>
        Worker is not null
        && Words?.All(words => words is { Gaps: not null, Masks: not null, Added: not null, MaskPrints: not null })
            == true
        && Report?.IsValid() != false;
}
