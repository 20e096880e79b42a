using Earshot.Radio.Channels;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Merges the packets of all processes into one trace, in order of time. Workers report their packets late and in bulk,
/// so each packet is held until every worker has reported up to its time.
/// </summary>
/// <param name="now">The cluster's time.</param>
/// <param name="began">When the run began, in the cluster's time.</param>
internal sealed class TraceMerger(Action<Transmission> tap, Func<TimeSpan> now, TimeSpan began)
{
    private readonly PriorityQueue<Transmission, (TimeSpan Time, long Number)> held = new();
    private long added;

    /// <summary>Takes a packet that a node in this process is sending. Any thread may call this.</summary>
    public void AddOwn(Transmission sent)
    {
        lock (held)
            Add(sent with { Time = now() });
    }

    public void Add(Transmission sent)
    {
        lock (held)
            held.Enqueue(sent, (sent.Time, added++));
    }

    /// <summary>
    /// Writes out the packets that were sent up to this time, with times counted from the start of the run.
    /// </summary>
    public void Release(TimeSpan until)
    {
        while (Next(until) is { } sent)
            tap(sent with { Time = sent.Time - began });
    }

    private Transmission? Next(TimeSpan until)
    {
        lock (held)
            return held.TryPeek(out var sent, out _) && sent.Time <= until ? held.Dequeue() : null;
    }
}
