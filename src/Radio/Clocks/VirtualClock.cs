using Earshot.Radio.Runtime;

namespace Earshot.Radio.Clocks;

/// <summary>
/// Emulated time, kept by a discrete-event queue. Every packet delivery and timer of a run is an event here. The clock
/// releases events one at a time, in order of their time and then of their scheduling, and jumps straight to the time
/// of each. Waiting therefore takes no real time.
/// <para>
/// An event for an actor still goes through its Akka mailbox, but <see cref="InlineExecutor"/> runs that mailbox before
/// the release returns. So all actors are idle whenever time moves, and a run is the same on any machine. The price is
/// that a run's actors use only one thread.
/// </para>
/// <para>
/// An ordinary run calls <see cref="Run"/>. The test kit advances the network event by event with
/// <see cref="TryStep"/>.
/// </para>
/// </summary>
internal sealed class VirtualClock : IClock, IRecipient
{
    // Events with the same delay fall due in the order in which they were scheduled. Each common delay therefore gets a
    // plain queue, called a lane, which is cheaper than the heap.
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

    /// <summary>
    /// Releases events until none is left, the budget is used up or the run is cancelled. It does not stop when the
    /// work is finished: waiting costs nothing, and any state that nodes still hold after their last timer has fired is
    /// a real leak.
    /// </summary>
    public void Run(Func<bool> finished, CancellationToken cancellation)
    {
        for (var events = 0L; events < Budget && !cancellation.IsCancellationRequested; events++)
        {
            if (!TryStep(TimeSpan.MaxValue))
                return;
        }
    }

    /// <summary>
    /// Releases the next event if it is due no later than the given time. Otherwise it returns false, and time does not
    /// move.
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
