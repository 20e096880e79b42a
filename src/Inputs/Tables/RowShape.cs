using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Tables;

/// <summary>
/// Detects damaged rows, such as those that are cut short or whose cells have shifted, by comparing each with the
/// header and the table's first rows.
/// </summary>
internal sealed class RowShape
{
    private const string Remove = "Correct it, or remove it.";
    private const int FewestToCompare = 3;

    private readonly TableFile table;
    private readonly int lastNeeded;
    private readonly bool keepShortRows;
    private readonly List<TableRow> sample;
    private readonly int usualCells;
    private readonly int usualWidth;
    private readonly bool ragged;
    private readonly RowNotice endsEarly = new();

    /// <param name="keepShortRows">
    /// Whether a row that ends early is used, with empty cells for those that it lacks.
    /// </param>
    public RowShape(TableFile table, int lastNeeded, bool keepShortRows)
    {
        (this.table, this.lastNeeded, this.keepShortRows) = (table, lastNeeded, keepShortRows);
        sample = [.. table.Sample.Where(row => !row.Unfinished)];
        (usualCells, usualWidth) = (Usual(row => row.Cells.Length), Usual(row => row.Width));
        // Some programs leave out the empty cells at the end of a row. If many rows are short, a short row is not a
        // sign of damage.
        ragged = sample.Count(row => row.Cells.Length < table.Width) * 5 > sample.Count;
    }

    public static RowFlaw BrokenQuote { get; } =
        new(
            "A cell starts with a double quote but does not end with it.",
            "Close the quote, and double any quote inside the cell."
        );

    public RowFlaw? FlawOf(TableRow row)
    {
        if (row.Damage is { } damage)
            return new(damage, Remove);
        if (row.IsGarbled)
            return new("This row holds binary data, or text that is not valid in its encoding.", Remove);
        if (row.HasBrokenQuote)
            return BrokenQuote with { CutOff = row.Unfinished };
        // In a table split at blanks an empty cell is invisible, so there is no telling which columns a short row's
        // cells belong to.
        var unplaceable = table is { Mark: Separator.Blanks, Header: not null } && row.Width > 1;
        if (row.Width > table.Width || (unplaceable && row.Width < table.Width))
            return WrongWidth(row);
        // A comma inside a number, as in 1,234, splits it into two cells. The row may still fit the header if the last
        // column is usually empty or left out, so a row that is longer than usual is checked for this.
        if (
            row.Width > usualWidth
            && row.Cells.Length > usualCells
            && usualWidth < table.Width
            && SplitNumber(row) is { } number
        )
        {
            return new(
                $"A comma splits {Wording.Quote(number)} into two cells.",
                "Write numbers with a decimal point and no comma."
            );
        }
        if (row.Cells.Length < table.Width)
            return Short(row);
        return row.Unfinished && !keepShortRows && row.Cells.Length == lastNeeded + 1 ? LastCellCut(row) : null;
    }

    public void Report() => endsEarly.Report(table, "This row ends early, so its last cells count as empty");

    private static (int Whole, int Decimals) Digits(string number) =>
        number.TrimStart('-', '+') is var digits && digits.LastIndexOfAny(['.', ',']) is >= 0 and var mark
            ? (mark, digits.Length - mark - 1)
            : (digits.Length, 0);

    private int Usual(Func<TableRow, int> measure) =>
        sample.Count == 0 ? table.Width : sample.CountBy(measure).MaxBy(each => (each.Value, each.Key)).Key;

    private RowFlaw WrongWidth(TableRow row)
    {
        var remedy = table.Mark switch
        {
            _ when row.Unfinished && row.Width < table.Width => "It was probably cut short.",
            Separator.Blanks => "Write NA for an empty cell, and put cells that hold spaces in double quotes.",
            ',' when SplitNumber(row) is not null =>
                "A comma probably marks decimals or thousands too: write numbers with a decimal point and no comma, "
                    + "or separate the cells with semicolons.",
            ',' => "Put cells that hold commas in double quotes, and write decimals with a point.",
            _ => "Put cells that hold the separator in double quotes, and give every column a heading.",
        };
        var others = table.Header is null ? "the others have" : $"the header on line {table.Header.Line} has";
        return new(
            $"This row has {row.Width} cells, but {others} {table.Width}.",
            remedy,
            CutOff: row.Unfinished && row.Width < table.Width
        );
    }

    /// <summary>
    /// Finds two adjacent cells that are probably one number split at its comma, which shifts every later cell. Returns
    /// that number, or null.
    /// </summary>
    private string? SplitNumber(TableRow row)
    {
        // A row that fits the header may simply have more cells filled. It counts as split only if the second cell has
        // three digits, like a group of thousands.
        var fits = row.Cells.Length <= table.Width;
        var last = Math.Min(row.Width - 2, keepShortRows ? int.MaxValue : lastNeeded);
        for (var column = fits ? last : 0; table.Mark == ',' && column >= 0 && column <= last; column++)
        {
            var (left, right) = (row[column], row[column + 1]);
            var groups = Digits(left).Whole <= 3 && Digits(right).Whole == 3;
            if (
                Numeral.IsInteger(left)
                && right is [>= '0' and <= '9', ..]
                && Numeral.IsNumber($"{left},{right}")
                && (!fits || (groups && !keepShortRows))
            )
            {
                return $"{left},{right}";
            }
        }
        return null;
    }

    private RowFlaw? Short(TableRow row)
    {
        var lacksNeeded = row.Cells.Length <= lastNeeded;
        var usual = ragged && (!row.Unfinished || sample.Exists(other => other.Cells.Length == row.Cells.Length));
        if (!keepShortRows && !usual && row.Cells.Length <= lastNeeded + 1 && sample.Count > 1)
        {
            return new(
                $"This row stops after {row.Cells.Length} of {table.Width} cells, so it was probably cut short.",
                "If it is whole, add the separators that it lacks.",
                CutOff: row.Unfinished
            );
        }

        if (lacksNeeded || (!keepShortRows && row.Cells.Length < usualCells))
            endsEarly.Add(row.Line);
        return null;
    }

    // Checks the last cell of a row that has no line break after it. If writing stopped there, 19.2 may have been cut
    // to 19 or 1.
    private RowFlaw? LastCellCut(TableRow row)
    {
        const string IfWhole = "If it is whole, add a line break after it.";
        var (cell, others) = (
            row[lastNeeded],
            sample.Select(other => other[lastNeeded]).Where(Numeral.IsNumber).ToList()
        );
        if (others.Count < FewestToCompare || !(Numeral.IsNumber(cell) || cell == "-"))
            return null;
        var fewerWhole = others.TrueForAll(other => Digits(other).Whole > Digits(cell).Whole);
        var fewerDecimals = others.TrueForAll(other => Digits(other).Decimals > Digits(cell).Decimals);
        var cause = $"This row stops at {Wording.Quote(cell)}, which is shorter than the cells above it";
        if ((fewerWhole && fewerDecimals) || !char.IsAsciiDigit(cell[^1]))
            return new($"{cause}, so it was probably cut short.", IfWhole, CutOff: true);
        if (fewerWhole || fewerDecimals)
            table.Notice(row.Line, $"{cause}. It was used, but may have been cut short. {IfWhole}");
        return null;
    }
}
