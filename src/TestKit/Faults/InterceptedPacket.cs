using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;

namespace Earshot.TestKit;

/// <summary>A packet while the rules decide what becomes of it. It then serves as a line of the exchange.</summary>
internal sealed class InterceptedPacket(PacketView view, Delivery delivery)
{
    private readonly List<string> remarks =
        delivery.Outcome == DeliveryOutcome.Delivered ? [] : [Wording.Name(delivery.Outcome)];
    private Delivery delivery = delivery;

    public PacketView View { get; private set; } = view;

    public Delivery Delivery => delivery;

    public PacketRule? HeldBy { get; set; }

    public bool WillArrive =>
        HeldBy is null && delivery.Outcome is DeliveryOutcome.Delivered or DeliveryOutcome.Duplicated;

    public void SetOutcome(DeliveryOutcome outcome, string remark)
    {
        delivery.SetOutcome(outcome);
        Remark(remark);
    }

    public void DelayBy(TimeSpan time)
    {
        delivery.Delay += time;
        delivery.SecondDelay += time;
        Remark($"delayed by {Wording.Time(time)}");
    }

    public void ReplaceWith(PacketView? altered)
    {
        if (altered is null || !altered.IsCopyOf(View))
            throw new InvalidOperationException($"Alter must give a copy of the packet that it was given, {View}.");
        View = altered;
        Remark("altered");
    }

    public void Remark(string remark) => remarks.Add(remark);

    public override string ToString() =>
        (HeldBy is null ? remarks : [.. remarks, "held"]) is [_, ..] all
            ? $"{View}  [{string.Join(", ", all)}]"
            : $"{View}";
}
