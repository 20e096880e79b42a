using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Deployments;

/// <summary>
/// Turns the node ids in a scenario's faults into addresses, and warns of faults that start after the last frame.
/// </summary>
internal static class FaultPlanner
{
    public static PlannedFault[] Plan(Scenario scenario, Layout layout) =>
        [
            .. scenario.Faults.Select(
                (fault, i) =>
                    new PlannedFault(
                        fault,
                        fault
                            .Targets?.Select(target => layout.Require(target.Id, scenario, $"faults.{i}.{target.Key}"))
                            .ToHashSet()
                    )
            ),
        ];

    public static IEnumerable<string> Notices(IReadOnlyList<Fault> faults, int frames) =>
        from fault in faults.Index()
        where fault.Item.Frame >= frames
        select $"faults.{fault.Index} never strikes: it starts at frame {fault.Item.Frame}, "
            + $"and the readings fill {Wording.Count(frames, "frame")}.";
}
