using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Coverage;

namespace Earshot.Reports.Plans;

/// <summary>What a floor plan shows: the rooms, the nodes and the sources of sound.</summary>
/// <param name="Area">The part of the ground that is drawn.</param>
/// <param name="QueryNodes">The addresses of the nodes that start a task.</param>
/// <param name="Sound">The simulated talker and interferers. Null if the sensors are of another kind.</param>
internal sealed record Site(
    PlanArea Area,
    IReadOnlyList<RoomSpec> Rooms,
    Layout Layout,
    IReadOnlySet<int> QueryNodes,
    AcousticSpec? Sound
)
{
    public Point PlaceOf(int node) => FloorPlan.PointOf(Layout.Positions[node]);

    /// <summary>The index of the room that holds a point, or -1 if the point is in the open air.</summary>
    public int RoomAt(Point at) => Rooms.ToList().FindIndex(room => FloorPlan.RoomOf(room).Contains(at));

    public int RoomOf(int node) => RoomAt(PlaceOf(node));
}
