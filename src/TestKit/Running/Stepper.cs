using Earshot.Emulation.Scenarios;
using Earshot.Radio.Clocks;

namespace Earshot.TestKit;

/// <summary>Moves a network's virtual clock for a test, and publishes the events that each step causes.</summary>
internal sealed class Stepper(
    VirtualClock clock,
    IReadOnlyList<TaskWatcher> tasks,
    PacketInterceptor packets,
    Exchange exchange
)
{
    // Time need not pass between events, so a budget of time alone would not end a loop of them.
    private const long MostStepsAtOneInstant = 10_000_000;
    private readonly List<NetworkEvent> events = [];
    private (TimeSpan Time, long Steps) instant;
    private bool stepping;

    // One step can cause several events. Those from this one on came in the last step, and no wait has taken them.
    private int nextEvent;

    public event Action<NetworkEvent>? Happened;

    public IReadOnlyList<NetworkEvent> Events => events;

    public TimeSpan Now => clock.Now;

    public bool IsIdle => clock.IsIdle;

    /// <summary>The time at which a budget that starts now runs out.</summary>
    public TimeSpan After(TimeSpan budget)
    {
        if (budget < TimeSpan.Zero)
            throw new ArgumentException("A time cannot be negative or infinite. Use TimeSpan.MaxValue for no bound.");
        return budget < TimeSpan.MaxValue - Now ? Now + budget : TimeSpan.MaxValue;
    }

    /// <summary>False if no event is due by that time.</summary>
    public bool TryStep(TimeSpan until)
    {
        if (stepping)
            throw new InvalidOperationException("A filter or a behaviour cannot move the clock.");
        stepping = true;
        try
        {
            packets.ThrowIfARuleFailed();
            nextEvent = events.Count;
            if (!clock.TryStep(until))
                return false;
            Publish();
            packets.ThrowIfARuleFailed();
            instant = (Now, instant.Time == Now ? instant.Steps + 1 : 1);
            return instant.Steps <= MostStepsAtOneInstant
                ? true
                : throw exchange.Failure($"The clock stood still for {MostStepsAtOneInstant:N0} events.");
        }
        finally
        {
            stepping = false;
        }
    }

    /// <summary>Steps until a condition holds. False if the events that are due by that time run out first.</summary>
    public bool TryRunUntil(Func<bool> condition, TimeSpan until)
    {
        while (!condition())
        {
            if (!TryStep(until))
                return false;
        }

        return true;
    }

    /// <summary>Steps until an event passes a test. Null if those that are due by that time run out first.</summary>
    public TEvent? TryRunUntilEvent<TEvent>(Func<TEvent, bool> test, TimeSpan until)
        where TEvent : NetworkEvent
    {
        do
        {
            while (nextEvent < events.Count)
            {
                if (events[nextEvent++] is TEvent happened && test(happened))
                    return happened;
            }
        } while (TryStep(until));
        return null;
    }

    /// <summary>Releases every event that is due by a time, and leaves the clock at that time.</summary>
    public void RunTo(TimeSpan time)
    {
        TryRunUntil(() => false, time);
        clock.Schedule(() => { }, time - Now);
        TryStep(time);
    }

    /// <summary>Why a condition did not come to hold, as the end of a sentence.</summary>
    public string WhyItStopped(TimeSpan budget) =>
        IsIdle
            ? "before the network fell idle for good"
            : $"within the budget of {Durations.Format(budget)} on the network's clock";

    public void Publish()
    {
        foreach (var task in tasks)
        {
            while (task.Next(Now) is { } next)
            {
                events.Add(next);
                exchange.Add(next);
                Happened?.Invoke(next);
            }
        }
    }
}
