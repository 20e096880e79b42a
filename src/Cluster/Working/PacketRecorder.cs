using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Running;
using Earshot.Radio.Channels;

namespace Earshot.Cluster.Working;

/// <summary>
/// Holds the packets that a worker's nodes send, for a trace or a replay, until they are reported to the coordinator.
/// Any thread may call it.
/// </summary>
/// <param name="now">The cluster's time.</param>
internal sealed class PacketRecorder(RecordPackets wanted, Func<TimeSpan> now)
{
    // Small enough that a report arrives before the coordinator gives up waiting and repeats its request.
    public const int BytesPerReport = 1_000_000;

    private readonly ReplayTrace[] replays = [.. wanted.ReplayCapacities.Select(capacity => new ReplayTrace(capacity))];
    private readonly Queue<RecordedPacket> unreported = [];

    public void OnSent(Transmission sent)
    {
        if (!wanted.All && !AddToReplay(sent))
            return;
        lock (unreported)
            unreported.Enqueue(RecordedPacket.Of(sent with { Time = now() }));
    }

    /// <summary>
    /// Notes a packet from another process. Its sender reports it, but the local replay must see it too, because a
    /// replay keeps a partial sum only if it has seen the request that the sum answers.
    /// </summary>
    public void OnArrived(Transmission sent)
    {
        if (!wanted.All)
            AddToReplay(sent);
    }

    /// <summary>
    /// Removes as many of the oldest packets as fit in one report. Also returns the time up to which every packet has
    /// now been taken.
    /// </summary>
    public (RecordedPacket[] Packets, TimeSpan Until) Take()
    {
        List<RecordedPacket> taken = [];
        lock (unreported)
        {
            for (var bytes = 0; bytes < BytesPerReport && unreported.Count > 0; bytes += taken[^1].Packet.Length)
                taken.Add(unreported.Dequeue());
            return ([.. taken], unreported.Count > 0 ? taken[^1].Time : now());
        }
    }

    private bool AddToReplay(in Transmission sent) =>
        (uint)sent.Packet.Task.Index < replays.Length && replays[sent.Packet.Task.Index].Add(sent);
}
