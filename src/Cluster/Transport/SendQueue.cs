using System.Buffers;
using System.Diagnostics;
using Akka.Actor;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Transport;

/// <summary>Collects the messages for one process into batches, because Akka's cost is mostly per message.</summary>
/// <remarks>
/// A batch is sent when it is full, or as soon as a thread of the pool is free, so a single message waits for no timer.
/// Under heavy traffic that would send many small batches, so after a batch of several messages the queue waits a
/// millisecond for more.
/// </remarks>
internal sealed class SendQueue(IActorRef target, IActorRef sender, ClusterTime time)
{
    // Small enough that Akka's copies of a batch stay off the large object heap.
    private const int FullBytes = 30_000;
    private const int BusyBatchMessages = 8;

    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(1);

    private readonly Lock writing = new();
    private readonly ArrayBufferWriter<byte> batch = new();
    private long batches;
    private long lastBusyAt;
    private int messages;
    private bool due;

    public void Add(ClusterMessage message)
    {
        lock (writing)
        {
            messages++;
            WireCodec.Write(batch, message);
            if (batch.WrittenCount >= FullBytes)
            {
                Dispatch();
            }
            else if (!due)
            {
                due = true;
                _ = FlushSoon(Stopwatch.GetElapsedTime(lastBusyAt) < Linger ? Linger : TimeSpan.Zero);
            }
        }
    }

    public void Flush()
    {
        lock (writing)
        {
            due = false;
            Dispatch();
        }
    }

    private async Task FlushSoon(TimeSpan delay)
    {
        await Task.Delay(delay).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        Flush();
    }

    private void Dispatch()
    {
        foreach (var fragment in Fragment.Split(batch.WrittenSpan.ToArray(), batches++, time.Now))
            target.Tell(fragment, sender);
        batch.ResetWrittenCount();
        if (messages >= BusyBatchMessages)
            lastBusyAt = Stopwatch.GetTimestamp();
        messages = 0;
    }
}
