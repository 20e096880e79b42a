using Earshot.Emulation.Scenarios;

namespace Earshot.Radio.Channels;

/// <summary>The faults now in force on the links. Any channel passes each packet through them.</summary>
internal sealed class LinkFaults(IReadOnlyList<PlannedFault> faults, Topology topology)
{
    // For each fault, whether each link is in a burst of losses. A fault's array is made at its first burst. Only a
    // link's sender touches that link's entry.
    private readonly bool[]?[] inBurst = new bool[faults.Count][];
    private volatile int[] inForce = [];

    public bool AnyPlanned => faults.Count > 0;

    public void Switch(int fault, bool on) =>
        inForce = [.. (on ? inForce.Union([fault]) : inForce.Except([fault])).Order()];

    public void Strike(int from, int link, ref Delivery delivery)
    {
        foreach (var index in inForce)
        {
            if (!faults[index].Strikes(from, topology.Targets[link]))
                continue;
            var wasInBurst = delivery.InBurst = inBurst[index]?[link] ?? false;
            faults[index].Spec.Strike(ref delivery);
            if (delivery.InBurst != wasInBurst)
                BurstsOf(index)[link] = delivery.InBurst;
        }
    }

    private bool[] BurstsOf(int fault)
    {
        if (inBurst[fault] is null)
            Interlocked.CompareExchange(ref inBurst[fault], new bool[topology.Targets.Length], null);
        return inBurst[fault]!;
    }
}
