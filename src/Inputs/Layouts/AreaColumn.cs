using Earshot.Inputs.Cells;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>A column of the positions that says which area each node belongs to, such as its transformer.</summary>
/// <param name="Name">How a message refers to the column.</param>
/// <param name="Areas">
/// Each node's value, by its id. A node whose cell is empty, or says NA or the like, has none.
/// </param>
internal sealed record AreaColumn(string Name, IReadOnlyDictionary<string, string> Areas)
{
    private static readonly string[] AreaWords = ["transformer", "trafo", "substation", "feeder", "district", "zone"];

    /// <summary>
    /// Values that differ only in case or spaces. They stay different areas, because joining two real areas would put
    /// their nodes in one group, and the user is told of them.
    /// </summary>
    public IEnumerable<string[]> LookAlikes =>
        Areas
            .Values.Distinct()
            .Order(StringComparer.Ordinal)
            .GroupBy(area => string.Concat(area.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant())
            .Select(alike => alike.ToArray())
            .Where(alike => alike.Length > 1);

    public static bool NamesAreas(string heading) => AreaWords.Any(Headings.Fold(heading).Contains);

    /// <param name="idColumn">The column of ids, or -1 if the nodes are numbered in the order of the rows.</param>
    /// <param name="key">The column's heading, or its number from 1.</param>
    public static AreaColumn Read(TableFile table, int idColumn, string key)
    {
        var column = Headings.Resolve(table, key);
        var areas = new Dictionary<string, string>();
        foreach (var (index, row) in table.DataAgain().Index())
        {
            var (id, area) = (idColumn < 0 ? $"n{index}" : row[idColumn], row[column]);
            if (!Numeral.IsMissing(area) && !areas.TryAdd(id, area) && areas[id] != area)
            {
                throw table.Error(
                    row.Line,
                    $"The node {Wording.Quote(id)} has {Wording.Quote(area)} in the column {table.NameOf(column)}, "
                        + $"and {Wording.Quote(areas[id])} on an earlier line.",
                    "Keep one of its rows."
                );
            }
        }
        return new(table.NameOf(column), areas);
    }
}
