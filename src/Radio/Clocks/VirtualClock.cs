using Earshot.Radio.Runtime;

namespace Earshot.Radio.Clocks;

/// <summary>
/// Releases messages one at a time in order of emulated time, then of sending. Each goes through
/// its actor's mailbox, which <see cref="InlineExecutor"/> empties before the release returns; so
/// the actors are idle whenever time moves, and a run is the same on any machine.
/// </summary>
internal sealed class VirtualClock : IClock, IRecipient
{
    // Events with the same delay are already in order, so the common delays get a queue each and skip the heap.
    private readonly (TimeSpan Delay, Queue<Event> Events)[] lanes;
    private readonly PriorityQueue<Event, (TimeSpan, long)> heap = new();
    private long sequence;

    public VirtualClock(params TimeSpan[] commonDelays) =>
        lanes = [.. commonDelays.Append(TimeSpan.Zero).Distinct().Select(delay => (delay, new Queue<Event>()))];

    public TimeSpan Now { get; private set; }

    public string Dispatcher => ActorRuntime.InlineDispatcher;

    /// <summary>The run stops, unfinished, after this many events.</summary>
    public long Budget { get; init; } = long.MaxValue;

    /// <summary>Whether no event is left to release.</summary>
    public bool IsIdle => heap.Count == 0 && Array.TrueForAll(lanes, lane => lane.Events.Count == 0);

    public void Deliver(IRecipient recipient, object message, TimeSpan delay)
    {
        var next = new Event(Now + (delay < TimeSpan.Zero ? TimeSpan.Zero : delay), sequence++, recipient, message);
        foreach (var lane in lanes)
        {
            if (lane.Delay == delay)
            {
                lane.Events.Enqueue(next);
                return;
            }
        }

        heap.Enqueue(next, (next.Time, next.Sequence));
    }

    public void Schedule(Action action, TimeSpan delay = default) => Deliver(this, action, delay);

    /// <summary>Goes on past the end of the work, since waiting is free: what is left then is left for good.</summary>
    public void Run(Func<bool> finished, CancellationToken cancellation)
    {
        for (var events = 0L; events < Budget && !cancellation.IsCancellationRequested; events++)
        {
            if (!TryStep(TimeSpan.MaxValue))
                return;
        }
    }

    /// <summary>
    /// Releases the next event if it is due by a time. If there is none, the clock stays where it is.
    /// </summary>
    public bool TryStep(TimeSpan until)
    {
        if (!TryTake(until, out var next))
            return false;
        Now = next.Time;
        next.Recipient.Receive(next.Message);
        return true;
    }

    public void Dispose() => heap.Clear();

    void IRecipient.Receive(object message) => ((Action)message)();

    private bool TryTake(TimeSpan until, out Event next)
    {
        var found = heap.TryPeek(out next, out _);
        Queue<Event>? source = null;
        foreach (var (_, events) in lanes)
        {
            if (
                events.TryPeek(out var head)
                && (!found || head.Time < next.Time || (head.Time == next.Time && head.Sequence < next.Sequence))
            )
            {
                (found, next, source) = (true, head, events);
            }
        }

        found = found && next.Time <= until;
        if (found)
            _ = source is null ? heap.Dequeue() : source.Dequeue();
        return found;
    }

    private readonly record struct Event(TimeSpan Time, long Sequence, IRecipient Recipient, object Message);
}
