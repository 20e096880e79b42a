using MessagePack;

namespace Earshot.Cluster.Wire;

/// <summary>What a worker's nodes have done since its last report.</summary>
/// <param name="Uid">Identifies the worker's session. Counters start from zero in each session.</param>
/// <param name="Until">The cluster's time up to which every recorded packet has now been reported.</param>
/// <param name="Counters">The running totals of those counters that have changed since the last report.</param>
[MessagePackObject]
internal sealed record WorkerReport(
    [property: Key(0)] int Uid,
    [property: Key(1)] TimeSpan Until,
    [property: Key(2)] CounterReport[] Counters,
    [property: Key(3)] RecordedPacket[] Packets
) : IWireRecord
{
    public bool IsValid() =>
        this is { Until.Ticks: >= 0, Counters: not null, Packets: not null }
        && Counters.All(report => report?.IsValid() == true)
        && Packets.All(packet => packet?.IsValid() == true);
}
