using System.Text.Json;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>
/// Reads JSON and JSON Lines as a table. It finds the records whether they are a plain list, nested inside other
/// objects, keyed by id or stored column by column.
/// </summary>
internal sealed class JsonFormat : ITableFormat
{
    private const int MembersCompared = 50;

    // An object of lists may have a node under each key, or a column. The structure is the same, so it is read as
    // columns only if its keys look like headings, such as these.
    private static readonly HashSet<string> ColumnKeys = new(
        ["id", "name", "lat", "latitude", "time", "timestamp", "date", "datetime", "value", "sender", "src", "from"],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool Claims(InputFile file) =>
        BelowComments(TextDecoding.StartOf(file)) is var start
        && (start is ['{', ..] || (start is ['[', ..] && start.AsSpan(1).TrimStart() is [] or ['{' or '[' or ']', ..]));

    public RawTable? TryOpen(InputFile file, string? sheet, ICollection<string> notices)
    {
        if (!Claims(file))
        {
            return null;
        }
        var json = new JsonText(file, notices);
        var roots = json.Roots.Take(2).ToList();
        if (GeoJson.Features(json, roots[0], alone: roots.Count == 1, notices) is { } features)
        {
            return new RawTable("GeoJSON", features.Rows(json));
        }
        if (roots.Count > 1)
        {
            return new RawTable("JSON Lines", Listed(json, roots[0], json.Roots).Rows(json));
        }

        var lists = ListsIn(json, roots[0]).OrderByDescending(list => list.Part.End - list.Part.Start).ToList();
        var named = lists.Find(list => list.Part.Key.Equals(sheet, StringComparison.OrdinalIgnoreCase));
        var chosen = named ?? lists.FirstOrDefault() ?? Unwrapped(json, roots[0]);
        var name = Wording.Quote(chosen.Part.Key);
        if (named is null && lists.Count > 1)
        {
            notices.Add(
                $"{file.Path}: Only the list {name} was read, and not "
                    + $"{Wording.List(lists.Skip(1).Select(list => Wording.Quote(list.Part.Key)), 5)}. "
                    + "For another, save it on its own or, for readings, name it in sensors.table.sheet."
            );
        }
        return new RawTable(chosen.Part.Key.Length == 0 ? "JSON" : $"JSON, under {name}", chosen.Rows(json));
    }

    private static string BelowComments(string text) =>
        string.Concat(text.Split('\n', StringSplitOptions.TrimEntries).SkipWhile(line => line is "" or ['/', '/', ..]));

    private static List<JsonList> ListsIn(JsonText json, JsonPart part)
    {
        var first = Filled(json, part).Take(MembersCompared).ToList();
        if (part.IsList)
        {
            return first is [{ IsContainer: true }, ..] ? [Listed(json, part, json.Inside(part))] : [];
        }
        if (first.Count > 1 && AreAlike(json, first))
        {
            return [Keyed(json, part)];
        }
        var inner = Filled(json, part).Where(member => member.IsContainer).SelectMany(member => ListsIn(json, member));
        return inner.ToList() is var lists && lists is [] && first is [_, ..] && first.All(member => member.IsObject)
            ? [Keyed(json, part)]
            : lists;
    }

    private static JsonList Unwrapped(JsonText json, JsonPart root) =>
        json.Inside(root).All(member => member.IsContainer) ? Keyed(json, root) : Listed(json, root, [root]);

    private static IEnumerable<JsonPart> Filled(JsonText json, JsonPart part) =>
        json.Inside(part).Where(inner => inner.IsContainer ? json.Inside(inner).Any() : json.Cell(inner).Length > 0);

    private static bool AreAlike(JsonText json, List<JsonPart> members)
    {
        HashSet<string> Keys(JsonPart member) =>
            member.IsList && json.Inside(member).First() is { IsObject: true } item
                ? Keys(item)
                : [.. json.Inside(member).Take(MembersCompared).Select(inner => inner.Key)];

        var usual = Keys(members[0]);
        return members.TrueForAll(member =>
            member.Kind == members[0].Kind
            && Keys(member) is var keys
            && 2 * keys.Count(usual.Contains) > Math.Min(keys.Count, usual.Count)
        );
    }

    private static JsonList Listed(JsonText json, JsonPart part, IEnumerable<JsonPart> items) =>
        new(part, items.Select(item => new JsonRecord(item, item.IsContainer ? json.Fields(item) : Stray(json, item))));

    private static (string, string)[] Stray(JsonText json, JsonPart item) =>
        json.Cell(item) is { Length: > 0 } cell
            ? throw json.Error(item, $"{Wording.Quote(cell)} stands where a record should.", "Remove it.")
            : [];

    /// <summary>
    /// Reads an object whose keys are node ids, each with a record or a list of records. If the keys look like
    /// headings, it reads them as columns instead.
    /// </summary>
    private static JsonList Keyed(JsonText json, JsonPart part)
    {
        var keys = json.Inside(part).Take(MembersCompared).Select(member => member.Key.ToLowerInvariant()).ToList();
        if (keys.Exists(ColumnKeys.Contains) || (keys.Contains("x") && keys.Contains("y")))
        {
            return ByColumn(json, part);
        }
        var records =
            from member in json.Inside(part)
            let many = member.IsList && json.Inside(member).FirstOrDefault().IsContainer
            from item in many ? json.Inside(member) : [member]
            select (member.Key, Record: new JsonRecord(item, item.IsContainer ? json.Fields(item) : Stray(json, item)));
        var hasIds = records.Take(MembersCompared).Any(each => each.Record.Fields.Any(field => field.Heading == "id"));
        return new(
            part,
            records.Select(each =>
                each.Record with
                {
                    Fields = each.Record.Fields.Prepend((hasIds ? "key" : "id", each.Key)),
                }
            )
        );
    }

    /// <summary>
    /// Reads an object that has a column of values under each heading, which is how data frames are saved.
    /// </summary>
    private static JsonList ByColumn(JsonText json, JsonPart part)
    {
        var columns = json.Inside(part).Select(column => (Part: column, Cells: json.Inside(column).ToList())).ToList();
        var (first, rowKeys) = (columns[0].Part, columns[0].Cells.Select(cell => cell.Key));
        foreach (
            var (column, _) in columns.Where(other => !other.Cells.Select(cell => cell.Key).SequenceEqual(rowKeys))
        )
        {
            throw json.Error(
                column,
                $"The columns {Wording.Quote(first.Key)} and {Wording.Quote(column.Key)} do not have the same rows.",
                "Write null for a value that is missing."
            );
        }
        return new(
            part,
            columns[0]
                .Cells.Select(
                    (cell, row) =>
                        new JsonRecord(
                            cell with
                            {
                                Kind = JsonTokenType.StartObject,
                            },
                            columns.SelectMany(column => json.Fields(column.Cells[row], column.Part.Key))
                        )
                )
        );
    }
}
