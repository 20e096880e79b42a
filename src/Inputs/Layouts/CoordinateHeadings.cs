using System.Text.RegularExpressions;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Recognises the headings of coordinate columns, and reads the axis and the unit from them.</summary>
internal static partial class CoordinateHeadings
{
    private static readonly Dictionary<string, double> MetresByUnit = new()
    {
        [""] = 1,
        ["m"] = 1,
        ["metres"] = 1,
        ["meters"] = 1,
        ["km"] = 1000,
        ["cm"] = 0.01,
        ["mm"] = 0.001,
        ["ft"] = 0.3048,
    };

    // Units that are recognised but not supported. A heading that ends in one is an error, just as an unknown unit in
    // brackets is, so that its values are not silently read as metres.
    private static readonly string[] OtherUnits =
    [
        .. "feet foot in inch inches yd yards mi miles dm px pixels".Split(' '),
        .. "kilometres kilometers centimetres centimeters millimetres millimeters".Split(' '),
    ];

    private static readonly string[] AxisWords =
        "pos position coord coordinate loc location coords coordinates point utm".Split(' ');
    private static readonly string[] LatitudeNames = Angular(
        "latitude lat latitud breite breitengrad latitudine breedtegraad breddegrad szerokosc широта 纬度 緯度 "
            + "breddegrader leveysaste enlem szelesseg sirka latitudinea 위도"
    );
    private static readonly string[] LongitudeNames = Angular(
        "longitude lon long lng longitud lange langengrad laenge laengengrad longitudine lengtegraad lengdegrad "
            + "længdegrad długosc долгота 经度 経度 lengdegrader pituusaste boylam hosszusag delka longitudinea 경도"
    );
    private static readonly string[] AngleParts =
        "min minutes sec seconds dir direction hem hemisphere ref ns ew".Split(' ');
    private static readonly Dictionary<string, double> XNames = Linear("x", "easting");
    private static readonly Dictionary<string, double> YNames = Linear("y", "northing");
    private static readonly Dictionary<string, double> ZNames = Linear("z", "height", "altitude", "alt");

    public static bool AreIn(TableRow header) => Angles(header).Count > 0 || Lengths(header) is not null;

    /// <summary>
    /// The pairs of columns that could be longitude and latitude. A pair with just those headings wins. Otherwise it
    /// gives up to two pairs whose headings have the same other words, such as SITE_LONGITUDE and SITE_LATITUDE.
    /// </summary>
    public static List<(int X, int Y)> Angles(TableRow header) =>
        PlainAngles(header) is { } plain
            ? [plain]
            :
            [
                .. Qualified(header, LongitudeNames)
                    .Where(x => !AngleParts.Contains(x.Others))
                    .Join(
                        Qualified(header, LatitudeNames),
                        x => x.Others,
                        y => y.Others,
                        (x, y) => (x.Column, y.Column)
                    )
                    .Take(2),
            ];

    public static (int X, int Y)? PlainAngles(TableRow header) =>
        (Headings.Find(header, LongitudeNames), Headings.Find(header, LatitudeNames)) is ( >= 0, >= 0) and var pair
            ? pair
            : null;

    /// <summary>A column that holds a latitude's minutes or hemisphere apart from its degrees, or -1.</summary>
    public static int AnglePart(TableRow header) =>
        Qualified(header, LatitudeNames)
            .Where(each => AngleParts.Contains(each.Others))
            .Select(each => each.Column)
            .FirstOrDefault(Headings.Find(header, ["ns", "ew"]));

    public static (int X, int Y)? Lengths(TableRow header) =>
        (Length(header, XNames), Length(header, YNames)) is ( >= 0, >= 0) and var pair ? pair : null;

    public static int Height(TableRow header) => Length(header, ZNames);

    public static bool NamesAngle(string heading) => Words(heading).Any(LatitudeNames.Concat(LongitudeNames).Contains);

    /// <summary>The length of a column's unit in metres, or null if its heading states no unit.</summary>
    public static double? Unit(TableFile table, int column)
    {
        var heading = table.Header?[column] ?? "";
        var (name, unit) = Headings.Split(heading);
        if (
            unit.Length == 0
            && Words(heading) is [_, .., var last]
            && (MetresByUnit.ContainsKey(last) || OtherUnits.Contains(last))
        )
        {
            unit = last;
        }
        if (!MetresByUnit.TryGetValue(unit.ToLowerInvariant(), out var metres))
        {
            throw table.Error(
                table.Header!.Line,
                $"{Wording.Quote(unit)} is not a known unit of length.",
                "Use m, km, cm, mm or ft, or head the columns latitude and longitude."
            );
        }

        if (unit.Length > 0)
        {
            return metres;
        }
        return
            new[] { XNames, YNames, ZNames }.Max(names => names.GetValueOrDefault(name)) is not (0 or 1) and var glued
            ? glued
            : null;
    }

    /// <summary>
    /// Splits a heading into words, each normalised by <see cref="Headings.Fold"/>. A unit in brackets is left out.
    /// </summary>
    public static string[] Words(string heading) =>
        [.. WordBreak().Split(heading.Split('(', '[')[0]).Select(Headings.Fold).Where(word => word.Length > 0)];

    [GeneratedRegex(@"[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\p{N})")]
    private static partial Regex WordBreak();

    private static string[] Angular(string names) =>
        [
            .. from name in names.Split(' ')
            from form in (string[])[name, $"{name}deg", $"{name}dd", $"{name}dms", $"gps{name}", $"decimal{name}"]
            select form,
        ];

    private static Dictionary<string, double> Linear(string axis, params string[] synonyms) =>
        (
            from name in (string[])
                [axis, .. AxisWords.SelectMany(word => (string[])[word + axis, axis + word]), .. synonyms]
            from unit in MetresByUnit
            select KeyValuePair.Create(name + unit.Key, unit.Value)
        ).ToDictionary();

    private static IEnumerable<(int Column, string Others)> Qualified(TableRow header, string[] names) =>
        from column in header.Columns
        where header[column].Any(char.IsLetter)
        let words = Words(header[column])
        let name = Array.Find(words, names.Contains) ?? names[0]
        where words.Any(word => word.Contains(name, StringComparison.Ordinal))
        select (column, string.Concat(words.Select(word => word == name ? "" : word.Replace(names[0], ""))));

    // The column with one of these names, or -1. A nested JSON key such as place.x also counts, if it is the only
    // heading that ends in such a name.
    private static int Length(TableRow header, Dictionary<string, double> names) =>
        Headings.Find(header, names.Keys) is >= 0 and var plain ? plain
        : header.Columns.Where(column => names.ContainsKey(Headings.Split(header[column].Split('.')[^1]).Name)).ToList()
            is [var nested]
            ? nested
        : -1;
}
