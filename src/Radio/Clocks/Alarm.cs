namespace Earshot.Radio.Clocks;

/// <summary>
/// A timer on the virtual clock that can be set again or cancelled. An event cannot be removed from the clock, so the
/// alarm ignores any event that arrives when it is not due.
/// </summary>
internal sealed class Alarm(IClock clock, Action ring) : IRecipient
{
    public TimeSpan? Due { get; private set; }

    public void Set(TimeSpan delay)
    {
        Due = clock.Now + delay;
        clock.Deliver(this, this, delay);
    }

    public void Cancel() => Due = null;

    void IRecipient.Receive(object message)
    {
        if (Due != clock.Now)
            return;
        Due = null;
        ring();
    }
}
