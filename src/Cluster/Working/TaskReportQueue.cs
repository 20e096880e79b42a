using System.Buffers;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Working;

/// <summary>
/// Holds the reports of a worker's query actors until the next <see cref="CommandAck"/> can carry them. The queue stays
/// short, because the coordinator releases further frames only as it receives reports. Any thread may call it.
/// </summary>
/// <param name="onWaiting">
/// Is called when the first report is added, and again whenever taking reports leaves some behind.
/// </param>
internal sealed class TaskReportQueue(Action onWaiting)
{
    // Small enough that the copies of an ack stay off the large object heap.
    private const int BytesPerAck = 64_000;

    private readonly Queue<byte[]> waiting = [];

    public void Add(TaskReport report)
    {
        var encoded = WireCodec.ToBytes(report);
        lock (waiting)
        {
            waiting.Enqueue(encoded);
            if (waiting.Count == 1)
                onWaiting();
        }
    }

    /// <summary>Removes the oldest reports, and returns them encoded one after another.</summary>
    public ReadOnlyMemory<byte> Take()
    {
        var taken = new ArrayBufferWriter<byte>();
        lock (waiting)
        {
            while (taken.WrittenCount < BytesPerAck && waiting.TryDequeue(out var report))
                taken.Write(report);
            if (waiting.Count > 0)
                onWaiting();
        }

        return taken.WrittenMemory;
    }
}
