using Earshot.Acoustics;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Sensors;
using Earshot.Experiments.Trials;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Experiments.Coverage;

/// <summary>What a task asked from one node would hear.</summary>
/// <param name="Members">How many nodes it would have; none if they would refuse so small a roster.</param>
internal sealed record QueryScore(int Node, int Members, double Estoi);

/// <summary>
/// How intelligible the talker is over a floor plan: to one microphone at each place, and to the largest task that
/// each node may ask for. The sums are plain ones, outside the network, without faults.
/// </summary>
/// <param name="Rooms">In the scenario's order.</param>
/// <param name="Seconds">How much of the clip was scored.</param>
/// <param name="TaskNodes">How many nodes each task asks for.</param>
internal sealed record IntelligibilityMap(
    IReadOnlyList<ScoreGrid> Rooms,
    ScoreGrid Outside,
    IReadOnlyList<QueryScore> Queries,
    double Seconds,
    int TaskNodes
)
{
    private const double MostSeconds = 5;
    private const int MostPlaces = 220;
    private const int MostQueries = 32;
    private const int MostMembers = 32;
    private const int MostRooms = 64;

    // Behind a wall the scores change slowly from place to place, and each costs two rooms' responses.
    private const double CoarserBeyondWalls = 1.6;

    // The budget counts simulated samples rather than time, so that the map does not depend on the machine. It comes to
    // a second or two.
    private const double MostWork = 6e7;
    private const double ImagesPerSample = 8;

    /// <summary>
    /// Null unless the scenario simulates a talker in rooms whose speech can be scored by ESTOI. Null too if even a
    /// coarse map would take too long.
    /// </summary>
    public static IntelligibilityMap? Of(Deployment deployment, PlanArea plan)
    {
        if (deployment.Sensors is not AudioSuite { Scene: SimulatedScene { Propagation: Building building } whole })
            return null;
        var scene = whole.Excerpt((int)(MostSeconds * whole.SampleRate));
        Room[] rooms = [.. deployment.Scenario.Rooms.Select(FloorPlan.RoomOf)];
        var sources = 1 + deployment.Scenario.Sensors.Acoustic!.Interferers.Count;
        var affordable =
            MostWork / ((sources * (scene.Length + (building.MostImages / ImagesPerSample))) + scene.Length);
        if (
            rooms.Length > MostRooms
            || affordable < 8 * rooms.Length
            || scene.Speech?.Estoi(scene.Talker, 0, scene.Length) is null
        )
        {
            return null;
        }

        var places = Math.Min(MostPlaces, affordable);
        var spacing = Math.Sqrt(rooms.Sum(room => room.Size.X * room.Size.Y) / (0.75 * places));
        ScoreGrid[] grids =
        [
            .. rooms.Select(room => new ScoreGrid(
                PlanArea.Of(room),
                room.Contains(scene.TalkerAt) ? spacing : CoarserBeyondWalls * spacing
            )),
        ];
        var outside = new ScoreGrid(plan, Math.Sqrt(plan.Width * plan.Depth / (0.35 * places)));
        var height = Math.Max(0, scene.TalkerAt.Z);
        List<(ScoreGrid Grid, int Cell, Point At)> probes =
        [
            .. grids.Zip(rooms).SelectMany(pair => CellsOf(pair.First, Math.Min(height, 0.9 * pair.Second.Size.Z))),
            .. CellsOf(outside, height)
                .Select(probe => IsIndoors(probe.At) ? probe with { At = outside.AtBorder(probe.Cell, height) } : probe)
                .Where(probe => !IsIndoors(probe.At)),
        ];
        InParallel.For(
            probes.Count,
            i => probes[i].Grid.Scores[probes[i].Cell] = scene.EstoiAt(probes[i].At, i),
            default
        );

        var nodes = Math.Min(
            MostMembers,
            deployment.Policy.Limit ?? deployment.Tasks.Max(task => task.Expected.Length)
        );
        var queries = Spread(
            deployment.Layout.Positions,
            deployment.Tasks[0].Query,
            plan,
            (int)Math.Clamp(2 * affordable / Math.Max(1, nodes), 2, MostQueries)
        );
        return new(
            grids,
            outside,
            Score(deployment, scene, queries, nodes),
            (double)scene.Length / scene.SampleRate,
            nodes
        );

        bool IsIndoors(Point at) => grids.Any(room => room.Area.Widened(Room.ThickestWall / 2).Contains(at));
    }

    private static IEnumerable<(ScoreGrid Grid, int Cell, Point At)> CellsOf(ScoreGrid grid, double height) =>
        grid.Scores.Select((_, cell) => (grid, cell, grid.Centre(cell, height)));

    /// <summary>
    /// Picks query nodes that are spread over the plan. It starts with the given node if that is on the plan, and then
    /// keeps adding the node farthest from those already picked.
    /// </summary>
    private static List<int> Spread(Position[] at, int first, PlanArea plan, int most)
    {
        var gaps = Array.ConvertAll(at, node => plan.Contains(FloorPlan.PointOf(node)) ? double.MaxValue : 0);
        var (chosen, next) = (new List<int>(), first);
        for (
            next = gaps[next] > 0 ? next : Array.IndexOf(gaps, gaps.Max());
            gaps[next] > 0 && chosen.Count < most;
            next = Array.IndexOf(gaps, gaps.Max())
        )
        {
            chosen.Add(next);
            for (var node = 0; node < at.Length; node++)
                gaps[node] = Math.Min(gaps[node], (at[node] with { Z = at[next].Z }).DistanceTo(at[next]));
        }

        return chosen;
    }

    private static QueryScore[] Score(Deployment deployment, SimulatedScene scene, List<int> queries, int nodes)
    {
        var (scores, rules) = (new QueryScore[queries.Count], deployment.Policy.Rosters);
        var bound = new Bound(nodes, Radius: rules?.Reach ?? double.PositiveInfinity);
        InParallel.For(
            scores.Length,
            i =>
            {
                int[] members =
                [
                    .. ExpectedTree
                        .Of(deployment.Layout, deployment.Topology, queries[i], bound)
                        .Select(entry => entry.Node)
                        .Order(),
                ];
                if (members.Length < rules?.MinGroup)
                {
                    scores[i] = new(queries[i], Members: 0, Estoi: 0);
                    return;
                }

                var sum = new BeamOutput(
                    scene,
                    members,
                    scene.Filters(members, AudioSource.KindOf(deployment.Sensors.Spec))
                );
                scores[i] = new(queries[i], members.Length, scene.Speech!.Estoi(sum, 0, scene.Length) ?? 0);
            },
            default
        );
        return scores;
    }
}
