namespace Earshot.Emulation.Scenarios;

/// <summary>Packets vanish.</summary>
public sealed record LossFault : PacketFault
{
    /// <summary>The share of packets that are lost.</summary>
    [Between(0, 1)]
    public required double Rate { get; init; }

    /// <summary>The mean number lost in a row on a link. With 1, losses are independent.</summary>
    [Between(1, 1e6)]
    public double Burst { get; init; } = 1;

    // A link's burst ends after so many packets on average. The answer's link carries a packet only when the call has
    // got through, so a burst on it takes that many more tries to end.
    internal override double RoundTripChance => Rate == 0 ? 1 : (1 - Rate) * Math.Min(1 / Burst, 1 - Rate);

    internal override string Describe(Func<IEnumerable<string>, string> names) =>
        $"{100 * Rate:0.##}% of packets are lost{(Burst > 1 ? $", in bursts of {Burst:0.#}" : "")}{OnLinksOf(names)}";

    /// <summary>
    /// Loses packets by Gilbert's model, in which a link is either good or in a burst that loses every packet. The
    /// chances of changing state are chosen to give the overall rate and the mean length of a burst.
    /// </summary>
    internal override void Strike(ref Delivery packet)
    {
        var draw = packet.Random.NextDouble();

        // At this rate, independent losses already come in runs of at least the length asked for, so they are drawn
        // independently.
        var lost =
            Burst * (1 - Rate) <= 1
                ? draw < Rate
                : packet.InBurst = packet.InBurst ? draw >= 1 / Burst : draw < Rate / (Burst * (1 - Rate));
        if (lost)
            packet.SetOutcome(DeliveryOutcome.Lost);
    }
}
