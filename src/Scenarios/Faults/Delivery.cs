using Earshot.Codes;

namespace Earshot.Emulation.Scenarios;

/// <summary>What becomes of a packet, the gravest last.</summary>
internal enum DeliveryOutcome
{
    Delivered,
    Duplicated,
    Damaged,
    Lost,
    Partitioned,
}

/// <summary>A packet on its way over a link, as the channel and then each fault leave it.</summary>
internal struct Delivery(KeyedRandom random, TimeSpan delay)
{
    /// <summary>The packet's own stream of luck. It is a field because each draw changes it.</summary>
    public KeyedRandom Random = random;

    public TimeSpan Delay { get; set; } = delay;

    /// <summary>When the copy of a duplicated packet arrives.</summary>
    public TimeSpan SecondDelay { get; set; } = delay;

    public DeliveryOutcome Outcome { get; private set; }

    /// <summary>One bit that the fault now striking keeps for this link, from one packet to the next.</summary>
    public bool InBurst { get; set; }

    public void SetOutcome(DeliveryOutcome outcome) => Outcome = outcome > Outcome ? outcome : Outcome;
}
