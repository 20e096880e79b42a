using Earshot.Codes;

namespace Earshot.Emulation.Scenarios;

/// <summary>
/// What becomes of a packet, from best to worst. If several faults act on a packet, the worst outcome holds.
/// </summary>
internal enum DeliveryOutcome
{
    Delivered,
    Duplicated,
    Damaged,
    Lost,
    Partitioned,
}

/// <summary>
/// The fate and delay of one packet on a link. The channel sets them first, and each active fault may then change them.
/// </summary>
internal struct Delivery(KeyedRandom random, TimeSpan delay)
{
    /// <summary>
    /// The random stream for this packet. It is a field because it is a struct that each draw changes.
    /// </summary>
    public KeyedRandom Random = random;

    public TimeSpan Delay { get; set; } = delay;

    /// <summary>When the copy of a duplicated packet arrives.</summary>
    public TimeSpan SecondDelay { get; set; } = delay;

    public DeliveryOutcome Outcome { get; private set; }

    /// <summary>
    /// Whether this link is in a burst of losses. The channel keeps this flag for each fault and link, from one packet
    /// to the next.
    /// </summary>
    public bool InBurst { get; set; }

    public void SetOutcome(DeliveryOutcome outcome) => Outcome = outcome > Outcome ? outcome : Outcome;
}
