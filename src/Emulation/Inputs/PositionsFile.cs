using System.Globalization;

namespace Earshot.Emulation.Inputs;

/// <summary>Reads where nodes stand, from a table or a Cooja simulation.</summary>
internal sealed class PositionsFile
{
    private readonly TableFile _table;
    private readonly PositionColumns _columns;
    private readonly NumberReader _numbers;

    private PositionsFile(TableFile table)
    {
        (_table, _columns) = (table, PositionColumns.Find(table));
        _numbers = table.Numbers([_columns.X, _columns.Y, _columns.Z]);
    }

    public static PositionTable Read(string path, ICollection<string> notices)
    {
        var text = TextFile.Read(path, Limits.TableBytes, notices);
        return text.AsSpan().TrimStart().StartsWith('<') ? CoojaFile.Read(path, text, notices) : new PositionsFile(new TableFile(path, text, notices)).ReadRows();
    }

    private PositionTable ReadRows()
    {
        const int MostNamed = 20;
        var (positions, unplaced, level) = (new PositionList(_table.Path), new List<string>(), new Tally());
        foreach (var row in _table.Data(lastNeeded: 0))
        {
            var id = _columns.Id < 0 ? $"n{positions.Listed}" : row[_columns.Id];
            if (_table.Header is null && NumberReader.IsNumber(id) && !id.All(char.IsAsciiDigit))
            {
                throw _table.Error(
                    row.Line,
                    $"With no header, {TextFile.Quote(id)} could be an id or a coordinate.",
                    "Put a header above the rows, such as id,x,y or x,y,z.");
            }
            if (id.ToLowerInvariant() is "total" or "totals" or "sum" or "average" or "mean")
                throw _table.Error(row.Line, $"{TextFile.Quote(id)} looks like a spreadsheet's summary, not a node.", "Remove the row, or rename the node.");
            var placed = !NumberReader.IsMissing(row[_columns.X]) || !NumberReader.IsMissing(row[_columns.Y]);
            positions.Add(id, placed ? Point(row, level) : null, row.Line);
            if (!placed)
                unplaced.Add($"{TextFile.Quote(id)} (line {row.Line})");
        }
        if (unplaced.Count > 0)
        {
            _table.Notice(
                null,
                $"Left out for lack of a position: {string.Join(", ", unplaced.Take(MostNamed))}{(unplaced.Count > MostNamed ? $" and {unplaced.Count - MostNamed} more" : "")}.");
        }
        level.Report(_table, "This node has no z, so 0 was used");
        return positions.Finish(_columns.Geographic, range: null);
    }

    private (double X, double Y, double Z) Point(Row row, Tally level)
    {
        if (NumberReader.IsMissing(row[_columns.X]) || NumberReader.IsMissing(row[_columns.Y]))
            throw _table.Error(row.Line, "This row has only one of its two coordinates.", "Give both, or neither to leave the node out.");
        if (_columns.Geographic)
            return (Angle(row, _columns.X, "longitude", "EW", 360), Angle(row, _columns.Y, "latitude", "NS", 90), 0);
        var hasZ = !NumberReader.IsMissing(row[_columns.Z]);
        if (!hasZ && _columns.Z >= 0)
            level.Add(row.Line);
        return (Length(row, _columns.X, _columns.Scale.X), Length(row, _columns.Y, _columns.Scale.Y), hasZ ? Length(row, _columns.Z, _columns.Scale.Z) : 0);
    }

    private double Length(Row row, int column, double scale) => _numbers.Read(row[column], row.Line) * scale is { } metres && double.IsFinite(metres)
        ? metres
        : throw _table.Error(
            row.Line,
            $"The coordinate {TextFile.Quote(row[column])} is not a number.",
            "Write it with no unit, or head the columns latitude and longitude if it is an angle.");

    // No angle reaches a thousand, so a comma in one always marks decimals.
    private double Angle(Row row, int column, string name, string hemispheres, double largest)
    {
        var cell = row[column];
        var angle = double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var plain)
            ? (plain, default)
            : Degrees.Parse(cell);
        if (angle is not var (value, hemisphere) || !(Math.Abs(value) <= largest) || (hemisphere != default && !hemispheres.Contains(hemisphere)))
        {
            throw _table.Error(
                row.Line,
                $"{TextFile.Quote(cell)} is not a {name}.",
                $"Write degrees such as -3.25 or 3°15'00\"{hemispheres[1]}, and check that the columns are not swapped.");
        }
        return value > 180 ? value - 360 : value;
    }
}
