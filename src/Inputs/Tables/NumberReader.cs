using Earshot.Inputs.Cells;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Tables;

/// <summary>
/// Reads numbers that have a decimal point or a decimal comma. For an ambiguous cell such as 1,234, it looks at how the
/// other cells use that mark.
/// </summary>
internal sealed class NumberReader(TableFile table, IEnumerable<string> cells)
{
    private readonly Dictionary<char, bool> groupsThousands = [];
    private HashSet<(char Mark, bool Groups)>? usesSeen;

    /// <summary>The cell's value, or null if it is not a finite number.</summary>
    public double? Read(string cell, int line) =>
        // A fast path for plain numbers. A point followed by exactly three digits could be a thousands separator, so
        // such a cell takes the slow path.
        (cell is [.., '.', _, _, _] ? null : Numeral.ToDouble(cell)) ?? Numeral.ToDouble(Plain(cell, line));

    /// <summary>The cell with a decimal point and no grouping, or null if its marks fit no number.</summary>
    public string? Plain(string cell, int line)
    {
        var plain = Numeral.Respell(cell, out var decimalMark, out var groupMark);
        return Numeral.IsAmbiguous(plain, groupMark) && GroupsThousands(decimalMark, cell, line)
            ? plain!.Replace(".", "", StringComparison.Ordinal)
            : plain;
    }

    private bool GroupsThousands(char mark, string cell, int line)
    {
        if (!groupsThousands.TryGetValue(mark, out var groups))
            groupsThousands[mark] = groups = Decide(mark, cell, line);
        return groups;
    }

    private bool Decide(char mark, string cell, int line)
    {
        usesSeen ??= [.. cells.SelectMany(Uses)];
        var (groups, decimals) = (usesSeen.Contains((mark, true)), usesSeen.Contains((mark, false)));
        if (groups != decimals)
            return groups;
        var otherIsDecimal = usesSeen.Contains((mark == '.' ? ',' : '.', false));
        // Nothing settles it, so a comma is accepted as the decimal mark only in a file separated by semicolons, which
        // is the convention where decimal commas are used.
        if (groups || otherIsDecimal || (mark == ',' && table.Mark != ';'))
        {
            throw table.Error(
                line,
                $"In {Wording.Quote(cell)}, '{mark}' could mark decimals or thousands.",
                "Write every number with a decimal point and no thousands separator."
            );
        }
        if (table.Mark == ';')
        {
            table.Notice(
                line,
                $"In {Wording.Quote(cell)} and the like, '{mark}' was read as marking decimals, not thousands."
            );
        }

        return false;
    }

    private static IEnumerable<(char Mark, bool Groups)> Uses(string cell)
    {
        var plain = Numeral.Respell(cell, out var decimalMark, out var groupMark);
        return Numeral.IsAmbiguous(plain, groupMark) || Numeral.ToDouble(plain) is null
            ? []
            : [(decimalMark, false), (groupMark, true)];
    }
}
