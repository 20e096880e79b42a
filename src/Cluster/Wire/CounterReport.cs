using Earshot.Node.Messages;
using Earshot.Node.Setup;
using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>One node's traffic counters for one task.</summary>
[MessagePackObject]
internal sealed record CounterReport(
    [property: Key(0)] int Node,
    [property: Key(1)] int Task,
    [property: Key(2)] long Messages,
    [property: Key(3)] long Bytes,
    [property: Key(4)] long Retries,
    [property: Key(5)] long Rejected,
    [property: Key(6)] long Batches,
    [property: Key(7)] TimeSpan Latency
) : IWireRecord
{
    public static CounterReport Of((int Node, TaskCounters Counters) entry)
    {
        var (node, counters) = entry;
        return new(
            node,
            counters.Task.Index,
            counters.Messages,
            counters.Bytes,
            counters.Retries,
            counters.Rejected,
            counters.Batches,
            counters.Latency
        );
    }

    public CounterReport Plus(CounterReport other) =>
        new(
            Node,
            Task,
            Messages + other.Messages,
            Bytes + other.Bytes,
            Retries + other.Retries,
            Rejected + other.Rejected,
            Batches + other.Batches,
            Latency + other.Latency
        );

    public TaskCounters ToCounters() =>
        new(new TaskId(Task))
        {
            Messages = Messages,
            Bytes = Bytes,
            Retries = Retries,
            Rejected = Rejected,
            Batches = Batches,
            Latency = Latency,
        };

    public bool IsValid() => Node >= 0 && Task >= 0 && Latency >= TimeSpan.Zero;
}
