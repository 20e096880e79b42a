using Earshot.Radio.Channels;
using Earshot.Radio.Clocks;

namespace Earshot.Emulation.Running;

/// <summary>Switches each fault on once and off once, at its frames or times.</summary>
internal sealed class FaultSchedule(IReadOnlyList<PlannedFault> faults, int frames, Action<int, bool> onSwitch)
{
    private readonly Phase[] phases = new Phase[faults.Count];
    private readonly Queue<int> barriers = new(
        faults
            .SelectMany(fault => new[] { fault.Spec.Frame, fault.Spec.UntilFrame })
            .OfType<int>()
            .Where(frame => frame < frames)
            .Distinct()
            .Order()
    );

    private enum Phase
    {
        Pending,
        InForce,
        Over,
    }

    /// <summary>
    /// The next frame at which a fault starts or ends. It is a barrier: no task passes it until all have reached it.
    /// </summary>
    public int? NextBarrier => barriers.TryPeek(out var frame) ? frame : null;

    public bool AreAllOver => Array.TrueForAll(phases, phase => phase == Phase.Over);

    public void Start(IClock clock)
    {
        foreach (var (i, fault) in faults.Select(fault => fault.Spec).Index())
        {
            if (fault.Frame is null && fault.At.GetValueOrDefault() == TimeSpan.Zero)
                Begin(i);
            else if (fault.At is { } at)
                clock.Schedule(() => Begin(i), at - clock.Now);
            if (fault.Until is { } until)
                clock.Schedule(() => End(i), until - clock.Now);
        }
    }

    public void PassBarrier()
    {
        var frame = barriers.Dequeue();
        foreach (var i in Enumerable.Range(0, faults.Count).Where(i => faults[i].Spec.Frame == frame))
            Begin(i);
        foreach (var i in Enumerable.Range(0, faults.Count).Where(i => faults[i].Spec.UntilFrame == frame))
            End(i);
    }

    /// <summary>
    /// Whether every fault that keeps this node down ends at a set time, so that waiting will bring the node back.
    /// </summary>
    public bool RecoversWithTime(int node) =>
        faults
            .Where((fault, i) => phases[i] == Phase.InForce && fault.Spec.StopsTargets && fault.Nodes!.Contains(node))
            .All(fault => fault.Spec.Until is not null);

    private void Begin(int fault)
    {
        if (phases[fault] != Phase.Pending)
            return;
        phases[fault] = Phase.InForce;
        onSwitch(fault, true);
    }

    private void End(int fault)
    {
        var wasInForce = phases[fault] == Phase.InForce;
        phases[fault] = Phase.Over;
        if (wasInForce)
            onSwitch(fault, false);
    }
}
