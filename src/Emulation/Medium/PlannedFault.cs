using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sites;

namespace Earshot.Emulation.Medium;

/// <summary>A fault with its nodes as addresses.</summary>
/// <param name="Nodes">Null for a fault of every link.</param>
internal sealed record PlannedFault(Fault Spec, IReadOnlySet<int>? Nodes)
{
    public static PlannedFault Of(Scenario scenario, int index, Layout layout)
    {
        var spec = scenario.Faults[index];
        if (spec is CrashFault crash)
            return new PlannedFault(spec, new HashSet<int> { layout.Require(crash.Node, scenario, $"faults.{index}.node") });
        var ids = spec is PartitionFault partition ? partition.Nodes : ((PacketFault)spec).Nodes;
        return new PlannedFault(spec, ids?.Select((id, i) => layout.Require(id, scenario, $"faults.{index}.nodes.{i}")).ToHashSet());
    }

    public bool Strikes(int from, int to) => Spec switch
    {
        PartitionFault { OneWay: true } => Nodes!.Contains(from) && !Nodes.Contains(to),
        PartitionFault => Nodes!.Contains(from) != Nodes.Contains(to),
        PacketFault => Nodes is null || Nodes.Contains(from) || Nodes.Contains(to),
        _ => false,
    };
}
