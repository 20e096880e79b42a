namespace Earshot.Radio.Phy;

/// <summary>How long a radio has been in each state.</summary>
/// <param name="Receiving">Receiving a neighbour's radio frame, whichever node it is addressed to.</param>
/// <param name="Listening">On and doing neither, which includes backoff, carrier sense and turnaround.</param>
/// <param name="Off">Crashed.</param>
internal readonly record struct RadioTimes(TimeSpan Sending, TimeSpan Receiving, TimeSpan Listening, TimeSpan Off)
{
    /// <summary>
    /// Time asleep. A <see cref="Transceiver"/> does not model sleep, so <c>RadioMeter</c> moves this time here
    /// from the time spent listening.
    /// </summary>
    public TimeSpan Asleep { get; init; }

    public TimeSpan Total => Sending + Receiving + Listening + Off + Asleep;
}
