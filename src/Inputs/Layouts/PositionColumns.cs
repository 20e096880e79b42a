using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Which columns of a table hold the id and the coordinates; -1 for one that it lacks.</summary>
internal sealed record PositionColumns(int Id, int X, int Y, int Z, bool Geographic)
{
    /// <summary>The factors that convert x, y and z to metres.</summary>
    public (double X, double Y, double Z) Scale { get; private init; } = (1, 1, 1);

    /// <summary>Whether the unit is metres only because neither the scenario nor the file says what it is.</summary>
    public bool UnitAssumed { get; private init; }

    /// <summary>Takes the columns that the scenario names, and finds the others by heading or else by order.</summary>
    public static PositionColumns Find(TableFile table, PositionOptions options)
    {
        var (xKey, yKey) = (options.Longitude ?? options.X, options.Latitude ?? options.Y);
        FindHeader(table, options, xKey, yKey);
        int Named(string? key) => key is null ? -1 : Headings.Resolve(table, key);

        var (id, z) = (Named(options.Id), Named(options.Z));
        var columns =
            xKey is not null ? new(id, Named(xKey), Named(yKey), z, Geographic: options.Latitude is not null)
            : table.Header is { } names ? FromHeader(table, names, options) with { Id = id, Z = z }
            : FromOrder(table, options, id, z);
        if (table.Header is { } header)
        {
            var height = CoordinateHeadings.Height(header);
            if (z < 0 && !columns.Geographic && height != id && height != columns.X && height != columns.Y)
            {
                columns = columns with { Z = height };
            }
            if (id < 0)
            {
                columns = columns with { Id = IdColumn.Find(table, header, columns, options) };
            }
            if (!options.Columns.Any())
            {
                Headings.RefuseRepeats(table, columns.Id, columns.X, columns.Y, columns.Z);
            }
        }
        else if (id < 0 && xKey is not null && columns is { X: > 0, Y: > 0, Z: not 0 })
        {
            columns = columns with { Id = 0 };
        }

        columns.Assign(table);
        return columns.Geographic ? columns : columns.WithUnits(table, named: xKey is not null);
    }

    private static bool IsCoordinate(string cell) => Numeral.IsNumber(cell) || Degrees.Parse(cell) is not null;

    private static void FindHeader(TableFile table, PositionOptions options, string? xKey, string? yKey)
    {
        var names = options.Columns.Where(key => !Headings.IsColumnNumber(key)).ToList();
        int Found(TableRow row) => names.Count(name => Headings.Matches(row, name).Count > 0);
        // A row with only some of the scenario's column names is still taken as the header, so that the error can say
        // which name is missing.
        if (
            (names.Count > 1 && table.FindHeader(row => Found(row) == names.Count))
            || table.FindHeader(CoordinateHeadings.AreIn)
            || (names.Count > 0 && table.FindHeader(row => Found(row) > 0 && row.Width >= table.Width))
        )
        {
            return;
        }

        static bool Fits(string cell) => IsCoordinate(cell) || (cell.Length > 0 && Numeral.IsMissing(cell));
        table.FindData(
            int.TryParse(xKey, out var x) && int.TryParse(yKey, out var y) && Math.Max(x, y) <= table.Width
                ? row => Fits(row[x - 1]) && Fits(row[y - 1])
                : row => row.Cells.Count(IsCoordinate) >= 2,
            "two coordinates in separate cells"
        );
    }

    private static PositionColumns FromHeader(TableFile table, TableRow header, PositionOptions options)
    {
        var (angles, lengths) = (CoordinateHeadings.Angles(header), CoordinateHeadings.Lengths(header));
        if (lengths is var (x, y) && CoordinateHeadings.PlainAngles(header) is null)
        {
            return new(-1, x, y, -1, Geographic: false);
        }
        if (angles is not [var (longitude, latitude), ..])
        {
            throw table.Error(
                header.Line,
                (
                    header.Line > 0
                        ? "This row is neither a position nor a header that"
                        : $"Among the keys {Wording.List(header.Cells.Select(Wording.Quote))}, no pair"
                ) + " names x and y, or latitude and longitude.",
                NameThem(options)
            );
        }

        if (angles is [_, var other])
        {
            var first = options with { Latitude = table.KeyOf(latitude), Longitude = table.KeyOf(longitude) };
            throw table.Error(
                header.Line,
                $"Both {table.NameOf(latitude)} and {table.NameOf(other.Y)} could be the latitude.",
                $"Say which, as in {first.Line}."
            );
        }
        if (lengths is not null && header.Line > 0)
        {
            table.Notice(
                header.Line,
                "The table has both x and y and latitude and longitude; the latter were used. "
                    + "To choose, name a pair under network.positions."
            );
        }
        if (CoordinateHeadings.AnglePart(header) is >= 0 and var part)
        {
            table.Notice(
                header.Line,
                $"The column {table.NameOf(part)} was not read. "
                    + "If it is part of an angle, write each angle in one cell."
            );
        }
        return new(-1, longitude, latitude, -1, Geographic: true);
    }

    private static PositionColumns FromOrder(TableFile table, PositionOptions options, int id, int z)
    {
        var first = table.FirstFullRow;
        id = id < 0 && table.Width - (z < 0 ? 0 : 1) > 2 ? 0 : id;
        var rest = Enumerable.Range(0, table.Width).Except([id, z]).ToList();
        if (rest is not [var x, var y, ..] || rest.Count > (z < 0 ? 3 : 2))
        {
            throw table.Error(
                first.Line,
                $"The table has {table.Width} columns, and no header that says which to use.",
                NameThem(options)
            );
        }

        switch (Degrees.Parse(first[x])?.Hemisphere)
        {
            case 'N' or 'S':
                return new(id, y, x, -1, Geographic: true);
            case 'E' or 'W':
                return new(id, x, y, -1, Geographic: true);
        }
        z = rest is [_, _, var third] ? third : z;
        table.Notice(
            null,
            $"The table has no header, so its columns were read "
                + $"as {(id == 0 ? "id, " : "")}{(z >= 0 ? "x, y and z" : "x and y")} in metres."
        );
        return new(id, x, y, z, Geographic: false);
    }

    private static string NameThem(PositionOptions options) =>
        "Head the columns id, x, y and optional z, or id, latitude and longitude. Or name them by heading or number, "
        + $"as in {(options with { Id = options.Id ?? "1", X = "2", Y = "3" }).Line}, "
        + "with latitude and longitude for degrees.";

    private void Assign(TableFile table)
    {
        if (
            new[] { Id, X, Y, Z }.Where(column => column >= 0).CountBy(column => column).MaxBy(each => each.Value) is
            (var twice, > 1)
        )
        {
            throw table.Error(
                null,
                $"The column {table.NameOf(twice)} would be read as two things.",
                "Give each key of network.positions its own column."
            );
        }

        if (Id < 0)
        {
            table.Notice(null, "No column holds ids, so the nodes are called n0, n1 and so on, in file order.");
        }
        table.Assign("id", Id);
        table.Assign(Geographic ? "longitude" : "x", X);
        table.Assign(Geographic ? "latitude" : "y", Y);
        table.Assign("z", Z);
    }

    private PositionColumns WithUnits(TableFile table, bool named)
    {
        double? Unit(int column) => CoordinateHeadings.Unit(table, column);
        var (x, y, z) = (Unit(X), Unit(Y), Unit(Z));
        var bare = new[] { X, Y, Z }.Where(column => column >= 0 && Unit(column) is null).ToList();
        if (bare.Count > 0 && (x ?? 1, y ?? 1, z ?? 1) is not (1, 1, 1))
        {
            table.Notice(
                table.Header!.Line,
                "Read as metres, though another coordinate has another unit: "
                    + $"{Wording.List(bare.Select(table.NameOf))}. Give each heading its unit."
            );
        }
        return this with
        {
            Scale = (x ?? 1, y ?? 1, z ?? 1),
            UnitAssumed = (x ?? y) is null && (!named || CoordinateHeadings.NamesAngle(table.Header?[X] ?? "")),
        };
    }
}
