using System.Globalization;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Reads where nodes stand, from the rows of a table.</summary>
internal sealed class PositionRows
{
    private const int MostNamed = 20;

    private readonly TableFile table;
    private readonly PositionOptions options;
    private readonly PositionColumns columns;
    private readonly NumberReader numbers;
    private readonly PositionList positions;

    private PositionRows(TableFile table, PositionOptions options)
    {
        (this.table, this.options, columns) = (table, options, PositionColumns.Find(table, options));
        (numbers, positions) = (table.Numbers([columns.X, columns.Y, columns.Z]), new PositionList(table.Path));
    }

    public static PositionTable Read(TableFile table, PositionOptions options)
    {
        var rows = new PositionRows(table, options);
        rows.SettleUnplaced(atZero: rows.ReadRows());
        var (read, id) = (rows.positions.Finish(rows.columns.Geographic, table.Describe()), rows.columns.Id);
        rows.WarnOfLikelyMistakes(read);
        return read with
        {
            RemedyForId = name => IdColumn.Remedy(table, id, options, name),
            ReadAreas = key => AreaColumn.Read(table, id, key),
        };
    }

    /// <summary>
    /// Reads every row. Nodes at latitude 0 and longitude 0 are left without a position, and are returned with their
    /// line numbers for <see cref="SettleUnplaced"/> to decide on.
    /// </summary>
    private Dictionary<string, int> ReadRows()
    {
        var (atZero, level) = (new Dictionary<string, int>(), new RowNotice());
        table.SkipSubheadings(row =>
            IsUnit(row[columns.X]) && IsUnit(row[columns.Y]) && (row[columns.Z] == "" || IsUnit(row[columns.Z]))
        );
        foreach (var row in table.Data(lastNeeded: 0))
        {
            var id = columns.Id < 0 ? $"n{positions.Listed}" : row[columns.Id];
            if (table.Header is null && options.Id is null && Numeral.IsNumber(id) && !id.All(char.IsAsciiDigit))
            {
                throw table.Error(
                    row.Line,
                    $"With no header, {Wording.Quote(id)} could be an id or a coordinate.",
                    "Put a header above the rows, such as id,x,y or x,y,z."
                );
            }
            if (id.ToLowerInvariant() is "total" or "totals" or "sum" or "average" or "mean")
            {
                throw table.Error(
                    row.Line,
                    $"{Wording.Quote(id)} looks like a spreadsheet's summary, not a node.",
                    "Remove the row, or rename the node."
                );
            }

            (double, double, double)? point = IsUnplaced(row) ? null : Point(row, level);
            var zero = columns.Geographic && point is (0, 0, _);
            positions.Add(id, zero ? null : point, row.Line);
            if (zero)
            {
                atZero.TryAdd(id, row.Line);
            }
        }
        level.Report(table, "This node has no z, so 0 was used");
        return atZero;
    }

    // A row of units below the header is skipped only if they are metres or degrees. A row of cm must still be an
    // error, or the values would be read as metres.
    private bool IsUnit(string cell) =>
        columns.Geographic
            ? cell == "°" || Headings.Fold(cell).StartsWith("deg", StringComparison.Ordinal)
            : Headings.Fold(cell) is "m" or "metres" or "meters";

    private bool IsUnplaced(TableRow row) =>
        (Numeral.IsMissing(row[columns.X]) && Numeral.IsMissing(row[columns.Y]))
        || (row[columns.X] == row[columns.Y] && Numeral.ToDouble(row[columns.X]) is -999 or -9999 or -99999);

    private void SettleUnplaced(Dictionary<string, int> atZero)
    {
        var lone = atZero.Count == 1 && !positions.Points.Any();
        if (atZero.Count > 0 && (lone || PositionChecks.IsZeroPlausible(positions.Points)))
        {
            foreach (var (id, line) in atZero)
            {
                positions.Add(id, (0, 0, 0), line);
            }
        }
        else if (atZero.Count > 0)
        {
            const string Cause = "latitude 0 and longitude 0, which a receiver with no fix reports";
            if (!positions.Points.Any())
            {
                throw table.Error(null, $"Every node is at {Cause}.", "Give their real places.");
            }
            var rows = atZero.Select(node => $"{Wording.Quote(node.Key)} (line {node.Value})");
            table.Notice(null, $"Left out, as they are at {Cause}: {Wording.List(rows, MostNamed)}.");
        }

        if (positions.Unplaced.Except(atZero.Keys).Select(positions.NameOf).ToList() is [_, ..] unplaced)
        {
            table.Notice(null, $"Left out for lack of a position: {Wording.List(unplaced, MostNamed)}.");
        }
    }

    private void WarnOfLikelyMistakes(PositionTable read)
    {
        var misplaced = read.Geographic ? PositionChecks.Misplaced(read.Points) : [];
        foreach (var nodes in misplaced.GroupBy(node => node.Mistake, node => read.Ids[node.Point]))
        {
            table.Notice(
                null,
                $"Far from the other nodes, but among them if {nodes.Key}: "
                    + $"{Wording.List(nodes.Select(positions.NameOf), MostNamed)}. "
                    + "The numbers were used as written; correct them in the file if they are wrong."
            );
        }
        if (!columns.UnitAssumed || !PositionChecks.AreDegrees(read.Points, options.Range))
        {
            return;
        }

        // Guess which column is the latitude. In a GIS export X is the longitude, but in a table with no header people
        // usually write the latitude first. A value over 90 cannot be a latitude.
        var latitudeFirst =
            read.Points.All(at => Math.Abs(at.X) <= 90)
            && (table.Header is null || read.Points.Any(at => Math.Abs(at.Y) > 90));
        var (x, y) = (table.KeyOf(columns.X), table.KeyOf(columns.Y));
        var degrees = new PositionOptions(options.File)
        {
            Id = columns.Id < 0 ? null : table.KeyOf(columns.Id),
            Latitude = latitudeFirst ? x : y,
            Longitude = latitudeFirst ? y : x,
        };
        table.Notice(
            null,
            $"The columns {table.NameOf(columns.X)} and {table.NameOf(columns.Y)} were read as metres, but look like "
                + $"degrees. If they are, check which is the latitude and write {degrees.Line}. "
                + "If they are metres, name them as x and y there."
        );
    }

    private (double X, double Y, double Z) Point(TableRow row, RowNotice level)
    {
        if (Numeral.IsMissing(row[columns.X]) || Numeral.IsMissing(row[columns.Y]))
        {
            throw table.Error(
                row.Line,
                "This row has only one of its two coordinates.",
                "Give both, or neither to leave the node out."
            );
        }

        if (columns.Geographic)
        {
            return (Angle(row, columns.X, "longitude", "EW", 360), Angle(row, columns.Y, "latitude", "NS", 90), 0);
        }

        var hasZ = !Numeral.IsMissing(row[columns.Z]);
        if (!hasZ && columns.Z >= 0)
        {
            level.Add(row.Line);
        }
        return (
            Length(row, columns.X, columns.Scale.X),
            Length(row, columns.Y, columns.Scale.Y),
            hasZ ? Length(row, columns.Z, columns.Scale.Z) : 0
        );
    }

    private double Length(TableRow row, int column, double scale) =>
        numbers.Read(row[column], row.Line) * scale is { } metres && double.IsFinite(metres)
            ? metres
            : throw table.Error(
                row.Line,
                $"The coordinate {Wording.Quote(row[column])} is not a number.",
                "Write it with no unit, or head the columns latitude and longitude if it is an angle."
            );

    // No angle reaches a thousand, so a comma in one always marks decimals.
    private double Angle(TableRow row, int column, string name, string hemispheres, double largest)
    {
        var cell = row[column];
        var angle = double.TryParse(
            cell.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var plain
        )
            ? (plain, default)
            : Degrees.Parse(cell);
        if (
            angle is not var (value, hemisphere)
            || !(Math.Abs(value) <= largest)
            || (hemisphere != default && !hemispheres.Contains(hemisphere))
        )
        {
            throw table.Error(
                row.Line,
                $"{Wording.Quote(cell)} is not a {name}.",
                angle is ( > 1000 or < -1000, _)
                    ? "If these are projected metres, name the columns as x and y under network.positions."
                    : $"Write degrees such as -3.25 or 3°15'00\"{hemispheres[1]}, "
                        + "and check that the columns are not swapped."
            );
        }
        return value > 180 ? value - 360 : value;
    }
}
