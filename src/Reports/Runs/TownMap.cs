using System.Text.Json;

namespace Earshot.Reports.Runs;

/// <summary>
/// Writes the map of a town for the page's script. A group is drawn as its outline, so the map's size depends on the
/// number of groups and not of nodes. Places are written as whole steps from the south-west corner, to keep them short.
/// </summary>
/// <param name="mostGroups">How many of the worst groups the page has room for.</param>
internal sealed class TownMap(MapData map, TownView view, int mostGroups)
{
    private const int Steps = 4000;
    private const int MostDots = 3000;
    private const int MostUnplaced = 2000;
    private const int Colours = 5;

    private readonly List<GroupView> groups = [.. view.Groups.Take(mostGroups)];
    private readonly double west = map.X.Min();
    private readonly double south = map.Y.Min();
    private readonly double step = Math.Max(Math.Max(map.X.Max() - map.X.Min(), map.Y.Max() - map.Y.Min()), 1e-3) / Steps;

    public void Write(Utf8JsonWriter json)
    {
        var places = groups.ConvertAll(group => Array.ConvertAll(group.Members, PlaceOf));
        var colours = GroupShapes.Colour(places, Colours);
        json.WriteNumber("step", step);
        json.WriteNumber("groupCount", view.Town.Groups);
        json.WriteNumber("placed", view.Town.Placed);
        json.WriteNumber("unplacedCount", view.Town.Unplaced.Count);
        json.WriteStartObject("groups");
        json.Labels("name", groups.Count, i => groups[i].Task.Name);
        json.Labels("area", groups.Count, i => groups[i].Task.Area ?? "");
        json.Labels("query", groups.Count, i => groups[i].Task.Query);
        json.Labels("coverage", groups.Count, i => groups[i].Coverage is { } share ? TownPhrases.Percent(share) : "");
        json.Numbers("members", groups.Count, i => groups[i].Members.Length);
        json.Numbers("missed", groups.Count, i => groups[i].MissedFrames);
        json.Numbers("partial", groups.Count, i => groups[i].PartialFrames);
        json.Labels("standby", groups.Count, i => groups[i].Task.Takeovers is [.., var last] ? last.Node : "");
        json.Numbers("colour", groups.Count, i => colours[i]);
        WritePlaces(json, "outline", places.Select(GroupShapes.Outline));
        WritePlaces(json, "leaders", groups.Select(group => LeadersOf(group).Select(PlaceOf)));
        WritePlaces(json, "dots", places.Select(members => view.Town.Placed <= MostDots ? members : []));
        json.WriteEndObject();

        var unplaced = view.Town.Unplaced.Keys.Take(MostUnplaced).ToList();
        json.WriteStartObject("unplaced");
        json.Labels("name", unplaced.Count, i => unplaced[i]);
        WritePlaces(json, "place", unplaced.Select(id => new[] { PlaceOf(AddressOf(id)) }));
        json.WriteEndObject();
    }

    /// <summary>Writes a flat list for each entry, in which each two numbers are an x and a y.</summary>
    private static void WritePlaces(Utf8JsonWriter json, string name, IEnumerable<IEnumerable<(int X, int Y)>> lists)
    {
        json.WriteStartArray(name);
        foreach (var list in lists)
        {
            json.WriteStartArray();
            foreach (var (x, y) in list)
            {
                json.WriteNumberValue(x);
                json.WriteNumberValue(y);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    /// <summary>The first query node, and then the last standby that took over, if any did.</summary>
    private int[] LeadersOf(GroupView group) =>
        group.Task.Takeovers is [.., var last] ? [group.Planned.Query, AddressOf(last.Node)] : [group.Planned.Query];

    private int AddressOf(string id) => map.Layout.Find(id)!.Value;

    private (int X, int Y) PlaceOf(int node) =>
        ((int)Math.Round((map.X[node] - west) / step), (int)Math.Round((map.Y[node] - south) / step));
}
