using Earshot.Acoustics;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Layouts;

/// <summary>
/// Turns a scenario's rooms into geometry, refuses rooms that overlap, and warns of nodes that seem misplaced.
/// </summary>
internal static class FloorPlan
{
    public static Room RoomOf(RoomSpec spec) =>
        new(
            new(spec.At[0], spec.At[1], 0),
            new(spec.Size[0], spec.Size[1], spec.Size[2]),
            spec.Absorption,
            spec.WallDb
        );

    public static Point PointOf(Position position) => new(position.X, position.Y, position.Z);

    public static void Check(Scenario scenario, Layout layout, ICollection<string> notices)
    {
        if (scenario.Rooms.Count == 0)
            return;
        if (layout.Positions[0].OnGlobe)
        {
            throw scenario.Error(
                "rooms",
                "Rooms are placed in metres, but the nodes by latitude and longitude.",
                "Give the positions as x, y and z."
            );
        }

        Room[] rooms = [.. scenario.Rooms.Select(RoomOf)];
        for (var i = 0; i < rooms.Length; i++)
        {
            if (Array.FindIndex(rooms, 0, i, rooms[i].Overlaps) is >= 0 and var other)
            {
                throw scenario.Error(
                    $"rooms.{i}",
                    $"The rooms {Wording.Quote(scenario.Rooms[other].Name)} "
                        + $"and {Wording.Quote(scenario.Rooms[i].Name)} overlap.",
                    "Move or shrink one. They may touch."
                );
            }
        }

        foreach (var warning in PlacementWarnings(rooms, layout))
            notices.Add(warning);
    }

    /// <summary>Where the members of a task by room must stand. Null for any other task.</summary>
    public static Area? AreaOf(Scenario scenario, int task, Position query)
    {
        var spec = scenario.Tasks[task];
        if (spec.Room is null)
            return null;
        var room = RoomOf(scenario.Rooms.First(room => room.Name == spec.Room));
        var area = new Area(new(room.Least.X, room.Least.Y, room.Least.Z), new(room.Most.X, room.Most.Y, room.Most.Z));
        return area.Contains(query)
            ? area
            : throw scenario.Error(
                $"tasks.{task}.query",
                $"The query node {Wording.Quote(spec.Query)} does not stand in room {Wording.Quote(spec.Room)}.",
                "Ask from a node that does: a query node is always a member of its task."
            );
    }

    private static IEnumerable<string> PlacementWarnings(Room[] rooms, Layout layout)
    {
        List<string> inTwo = [],
            inWall = [],
            offLevel = [];
        Room[] walls = [.. Room.SharedWalls(rooms).Select(shared => shared.Wall)];
        var anyInside = false;
        foreach (var node in layout.ListOrder)
        {
            var at = PointOf(layout.Positions[node]);
            var inside = rooms.Count(room => room.Contains(at));
            anyInside |= inside > 0;
            if (inside > 1)
                inTwo.Add(layout.Ids[node]);
            else if (inside == 0 && Array.Exists(walls, wall => wall.Contains(at)))
                inWall.Add(layout.Ids[node]);
            else if (inside == 0 && Array.Exists(rooms, room => room.Contains(at with { Z = 0 })))
                offLevel.Add(layout.Ids[node]);
        }

        if (!anyInside)
            yield return "No node stands in any room. Rooms and positions are in metres, from one origin.";
        if (inWall.Count > 0)
            yield return $"Inside a wall, and so taken to be in the open air: {Wording.List(inWall)}.";
        if (offLevel.Count > 0)
            yield return $"Above a room's ceiling or below its floor, and so outside it: {Wording.List(offLevel)}.";
        if (inTwo.Count > 0)
        {
            yield return $"On the wall between two rooms: {Wording.List(inTwo)}. "
                + "Such a node joins the tasks of both, and hears the room that is listed first.";
        }
    }
}
