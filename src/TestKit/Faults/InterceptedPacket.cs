using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;

namespace Earshot.TestKit;

/// <summary>A packet while the rules decide what becomes of it. It then serves as a line of the exchange.</summary>
internal sealed class InterceptedPacket(PacketView view, Transit transit)
{
    private readonly List<string> remarks = transit.Fate == Fate.Delivered ? [] : [Wording.Name(transit.Fate)];
    private Transit transit = transit;

    public PacketView View { get; private set; } = view;

    public Transit Transit => transit;

    public PacketRule? HeldBy { get; set; }

    public bool WillArrive => HeldBy is null && transit.Fate is Fate.Delivered or Fate.Duplicated;

    public void Suffer(Fate fate, string remark)
    {
        transit.Suffer(fate);
        Remark(remark);
    }

    public void DelayBy(TimeSpan time)
    {
        transit.Delay += time;
        transit.SecondDelay += time;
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
