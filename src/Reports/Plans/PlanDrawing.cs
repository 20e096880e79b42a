using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Experiments.Coverage;
using Earshot.Reports.Trials;
using static System.FormattableString;
using static System.Net.WebUtility;

namespace Earshot.Reports.Plans;

/// <summary>One picture of the floor plan, as SVG that the page's style colours.</summary>
internal sealed class PlanDrawing(Site site)
{
    /// <summary>
    /// The range of ESTOI scores that share a colour. It equals the threshold of intelligibility, so the lowest band
    /// holds exactly the unintelligible scores.
    /// </summary>
    public const double BandWidth = EstoiMeter.Intelligible;
    public const int Bands = 7;

    // These marks have the same shapes as on the map of the tree.
    public const string TalkerMark = $"""<path class="talker" transform="scale(1.25)" d="{Star}"/>""";
    public const string InterfererMark = $"""<path class="interferer" d="{Star}"/>""";
    public const string NodeMark = """<circle class="sensor" r="2.8"/>""";
    public const string QueryMark = """<path class="sensor" d="M0,-6 6,0 0,6 -6,0Z"/>""";

    private const string Star =
        "M0,-7.5 1.9,-2.7 7.1,-2.3 3.1,1.0 4.4,6.1 0,3.3 -4.4,6.1 -3.1,1.0 -7.1,-2.3 -1.9,-2.7Z";
    private const int MostNodes = 1500;

    private readonly Room[] rooms = [.. site.Rooms.Select(FloorPlan.RoomOf)];
    private readonly PlanCanvas canvas = new(site.Area);

    public string Plain(string description)
    {
        canvas.AddRectangle(site.Area, "open");
        foreach (var room in rooms)
            canvas.AddRectangle(PlanArea.Of(room), "floor");
        return Finish(description, []);
    }

    public string OneMicrophone(IntelligibilityMap map, string description)
    {
        foreach (var grid in map.Rooms.Prepend(map.Outside))
        {
            var measured = Array.Exists(grid.Scores, score => score is not null);
            canvas.AddRectangle(grid.Area, measured ? "band0" : "open");
            var contours = measured ? new Contours(grid) : null;
            for (var band = 1; band < Bands; band++)
            {
                var loops = string.Concat(contours?.AtLeast(band * BandWidth).Select(canvas.Outline) ?? []);
                if (loops.Length > 0)
                    canvas.Add(Invariant($"""<path class="band{band} level" d="{loops}"/>"""));
            }
        }

        return Finish(description, []);
    }

    public string Sums(IntelligibilityMap map, string description)
    {
        var byRoom = map.Queries.ToLookup(query => Array.FindIndex(rooms, room => room.Contains(At(query.Node))));
        for (var room = -1; room < rooms.Length; room++)
        {
            var area = room < 0 ? site.Area : PlanArea.Of(rooms[room]);
            canvas.AddRectangle(area, room < 0 ? "open" : "floor");
            foreach (var query in byRoom[room])
            {
                var cell = canvas.Outline(
                    Voronoi.Cell(area, At(query.Node), byRoom[room].Select(other => At(other.Node)))
                );
                var title =
                    $"Asked from {site.Layout.Ids[query.Node]}, a sum of {query.Members}: "
                    + Measurements.Score(query.Estoi);
                canvas.Add(Invariant($"""<path class="band{BandOf(query.Estoi)} level" d="{cell}">"""));
                canvas.Add($"<title>{HtmlEncode(title)}</title></path>");
            }
        }

        return Finish(description, map.Queries);
    }

    private static int BandOf(double estoi) => Math.Clamp((int)(estoi / BandWidth), 0, Bands - 1);

    private string Finish(string description, IReadOnlyList<QueryScore> scores)
    {
        foreach (var (_, wall) in Room.SharedWalls(rooms))
            canvas.AddRectangle(PlanArea.Of(wall), "partition");
        foreach (var room in rooms)
            canvas.AddRectangle(PlanArea.Of(room), "wall");
        var labels = new PlanLabels(canvas, rooms);
        AddMarks(labels);
        foreach (var (room, spec) in rooms.Zip(site.Rooms))
            labels.AddName(room, spec.Name);
        foreach (var query in scores)
            labels.AddScore(At(query.Node), Measurements.Score(query.Estoi));
        return canvas.Finish(description);
    }

    private void AddMarks(PlanLabels labels)
    {
        var asking = site.QueryNodes;
        var shown = site.Layout.ListOrder.Where(node => site.Area.Contains(At(node))).ToList();
        var every = (shown.Count / MostNodes) + 1;
        foreach (var node in shown.Where((node, i) => i % every == 0 || asking.Contains(node)).Take(2 * MostNodes))
            Mark(At(node), asking.Contains(node) ? QueryMark : NodeMark, site.Layout.Ids[node], 4);
        if (site.Sound is { } sound)
        {
            foreach (var interferer in sound.Interferers)
                Mark(new(interferer.At[0], interferer.At[1], 0), InterfererMark, "An interferer", 7);
            Mark(new(sound.Talker.At[0], sound.Talker.At[1], 0), TalkerMark, "The talker", 10);
        }

        void Mark(Point at, string mark, string title, double radius)
        {
            if (!site.Area.Contains(at))
                return;
            var (x, y) = (canvas.X(at.X), canvas.Y(at.Y));
            canvas.Add(Invariant($"""<g transform="translate({x:0.#} {y:0.#})">{mark}"""));
            canvas.Add($"<title>{HtmlEncode(title[..Math.Min(title.Length, 80)])}</title></g>");
            labels.KeepClear(x, y, radius);
        }
    }

    private Point At(int node) => site.PlaceOf(node);
}
