using Earshot.Radio.Clocks;

namespace Earshot.Radio.Energy;

/// <summary>
/// Models when radios sleep. The whole network counts as awake while a query actor waits for a reply or any packet is
/// queued. Any other time is a rest, and every radio sleeps through each rest except for a guard time. This only
/// affects the energy figures: no radio frame is ever missed because of sleep.
/// </summary>
/// <param name="guard">How much of each rest is spent listening. Null if all of it is.</param>
internal sealed class DutyCycle(IClock clock, TimeSpan? guard)
{
    private int holds;
    private TimeSpan restingSince;
    private TimeSpan rested;
    private TimeSpan slept;

    public TimeSpan Awake => clock.Now - rested - Resting;

    public TimeSpan Asleep => slept + (Resting > guard ? Resting - guard.Value : TimeSpan.Zero);

    private TimeSpan Resting => holds > 0 ? TimeSpan.Zero : clock.Now - restingSince;

    /// <summary>Keeps the network awake until the matching <see cref="Release"/>.</summary>
    public void Hold()
    {
        if (holds == 0)
            (rested, slept) = (rested + Resting, Asleep);
        holds++;
    }

    public void Release()
    {
        if (--holds == 0)
            restingSince = clock.Now;
    }
}
