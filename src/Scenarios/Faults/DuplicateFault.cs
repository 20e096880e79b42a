namespace Earshot.Emulation.Scenarios;

/// <summary>Packets arrive twice.</summary>
public sealed record DuplicateFault : PacketFault
{
    /// <summary>The share of packets that are doubled.</summary>
    [Between(0, 1)]
    public required double Rate { get; init; }

    internal override string Describe(Func<IEnumerable<string>, string> names) =>
        $"{100 * Rate:0.##}% of packets arrive twice{OnLinksOf(names)}";

    internal override void Strike(ref Delivery packet)
    {
        if (packet.Random.NextDouble() < Rate)
            packet.SetOutcome(DeliveryOutcome.Duplicated);
    }
}
