namespace Earshot.Emulation.Scenarios;

/// <summary>Bits flip on the air.</summary>
public sealed record DamageFault : PacketFault
{
    /// <summary>The share of packets that are damaged.</summary>
    [Between(0, 1)]
    public required double Rate { get; init; }

    internal override double RoundTripChance => (1 - Rate) * (1 - Rate);

    internal override string Describe(Func<IEnumerable<string>, string> names) =>
        $"{100 * Rate:0.##}% of packets are damaged{OnLinksOf(names)}";

    internal override void Strike(ref Delivery packet)
    {
        if (packet.Random.NextDouble() < Rate)
            packet.SetOutcome(DeliveryOutcome.Damaged);
    }
}
