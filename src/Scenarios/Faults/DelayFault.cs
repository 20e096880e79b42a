using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>Each packet takes a random extra time, so they overtake each other.</summary>
public sealed record DelayFault : PacketFault
{
    /// <summary>The least extra time.</summary>
    public TimeSpan Min { get; init; } = TimeSpan.Zero;

    /// <summary>The most extra time.</summary>
    public required TimeSpan Max { get; init; }

    internal override TimeSpan LongestDelay => Max;

    internal override Flaw? Flaw =>
        Min > Max ? new("min", _ => "The delay's min is above its max.", "Swap them.") : base.Flaw;

    internal override string Describe(Func<IEnumerable<string>, string> names) =>
        $"Packets are {Wording.Time(Min)} to {Wording.Time(Max)} late{OnLinksOf(names)}";

    internal override void Strike(ref Delivery packet)
    {
        packet.Delay += Min + ((Max - Min) * packet.Random.NextDouble());
        packet.SecondDelay += Min + ((Max - Min) * packet.Random.NextDouble());
    }
}
