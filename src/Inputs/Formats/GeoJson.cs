using System.Text.Json;
using System.Text.RegularExpressions;
using Earshot.Emulation;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>GeoJSON as a table: a row for each point, with its coordinates and then its properties.</summary>
internal static partial class GeoJson
{
    private const string Reproject = "Export the layer in EPSG:4326, as longitude and latitude.";

    /// <summary>The features as a list of records, or null if the JSON is not GeoJSON.</summary>
    /// <param name="alone">Whether the root is the file's only top-level value, as it is not in JSON Lines.</param>
    public static JsonList? Features(JsonText json, JsonPart root, bool alone, ICollection<string> notices)
    {
        var items =
            !alone ? json.Roots
            : root.IsList ? json.Inside(root)
            : json.At(root, "features") is { IsList: true } features ? json.Inside(features)
            : [root];
        if (!IsFeature(json, items.FirstOrDefault()))
        {
            return null;
        }

        var axes = Axes(json, json.At(root, "crs", "properties"), notices);
        var others = items.Where(feature => PointOf(json, feature) is null).ToList();
        var points = items.Where(feature => PointOf(json, feature) is not null);
        if (others is [var other, ..])
        {
            var types = others.Select(feature => Wording.Quote(TypeOf(json, json.At(feature, "geometry")))).Distinct();
            var cause = $"{Wording.Count(others.Count, "feature")} with the geometry {Wording.List(types)}";
            if (!points.Any())
            {
                throw json.Error(other, $"The file has {cause}, and no Point.", "Export a point for each node.");
            }
            notices.Add($"{InputException.Place(json.Path, json.LineOf(other))}Left out, as not a Point: {cause}.");
        }
        return new(root, points.Select(feature => new JsonRecord(feature, Fields(json, feature, axes))));
    }

    private static bool IsFeature(JsonText json, JsonPart part) =>
        TypeOf(json, part) == "Feature" || json.At(part, "geometry", "coordinates").IsList;

    private static string TypeOf(JsonText json, JsonPart part) => part.IsObject ? json.Cell(json.At(part, "type")) : "";

    /// <summary>
    /// A feature's coordinates, which are empty if it has no geometry. Null if its geometry is not a single point.
    /// </summary>
    private static List<JsonPart>? PointOf(JsonText json, JsonPart feature)
    {
        var geometry = json.At(feature, "geometry");
        var coordinates = json.Inside(json.At(geometry, "coordinates")).Take(3).ToList();
        return (TypeOf(json, geometry), coordinates) switch
        {
            ("Point" or "", _) => coordinates,
            ("MultiPoint", [var only]) => [.. json.Inside(only).Take(3)],
            _ => null,
        };
    }

    private static IEnumerable<(string, string)> Fields(JsonText json, JsonPart feature, string[] axes)
    {
        var (point, id) = (PointOf(json, feature)!, json.At(feature, "id"));
        var properties = json.Fields(json.At(feature, "properties")).Where(field => field.Heading.Length > 0).ToList();
        foreach (var (index, axis) in axes.Index().Take(Math.Max(2, point.Count)))
        {
            yield return (axis, json.Cell(point.ElementAtOrDefault(index)));
        }
        foreach (var (heading, cell) in properties)
        {
            yield return (
                axes.Contains(heading, StringComparer.OrdinalIgnoreCase) ? $"properties.{heading}" : heading,
                cell
            );
        }
        var hasOwnId = properties.Exists(field => field.Heading.Equals("id", StringComparison.OrdinalIgnoreCase));
        if (id.Kind != JsonTokenType.None)
        {
            yield return (hasOwnId ? "feature.id" : "id", json.Cell(id));
        }
    }

    // The headings of the coordinates. The GeoJSON standard allows only degrees, but GIS programs still write the
    // obsolete crs member, which can name a projected system.
    private static string[] Axes(JsonText json, JsonPart crs, ICollection<string> notices)
    {
        var name = json.Cell(json.At(crs, "name")) + json.Cell(json.At(crs, "code"));
        if (name.Length == 0 || InDegrees().IsMatch(name))
        {
            return ["longitude", "latitude"];
        }
        var system = $"The coordinates are in the projected system {Wording.Quote(name)}";
        if (Mercator().IsMatch(name))
        {
            throw json.Error(crs, $"{system}, which stretches distances.", Reproject);
        }
        notices.Add(
            $"{InputException.Place(json.Path, json.LineOf(crs))}{system}, and were read as metres. "
                + $"If its unit is another: {Reproject}"
        );
        return ["x", "y", "z"];
    }

    [GeneratedRegex(
        @"(CRS:?(84h?|83|27)|WGS ?84|\b(4[1-3]\d\d|4[67]\d\d|4979|6318|6668|7844))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex InDegrees();

    [GeneratedRegex(@"\b(3857|3395|3785|900913|102100)$")]
    private static partial Regex Mercator();
}
