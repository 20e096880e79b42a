using Earshot.Emulation.Scenarios;

namespace Earshot.Radio.Channels;

/// <summary>A scenario's fault, with the ids of its nodes resolved to addresses.</summary>
/// <param name="Nodes">Null for a fault that is aimed at every node.</param>
internal sealed record PlannedFault(Fault Spec, IReadOnlySet<int>? Nodes)
{
    public bool Strikes(int from, int to) => Spec.Strikes(Nodes?.Contains(from) ?? true, Nodes?.Contains(to) ?? true);
}
