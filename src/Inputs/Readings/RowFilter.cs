using System.Globalization;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Readings;

/// <summary>Keeps the rows that have given values in given columns, over all of a table's files.</summary>
internal sealed class RowFilter(IReadOnlyDictionary<string, string> where)
{
    private const int MostListed = 30;

    private readonly Dictionary<string, HashSet<string>> passedOver = where.Keys.ToDictionary(
        key => key,
        _ => new HashSet<string>()
    );
    private (string Key, int Column, string Wanted)[] tests = [];
    private bool keptAny;

    public IEnumerable<int> Columns => tests.Select(test => test.Column);

    public void Begin(TableFile table)
    {
        tests = [.. where.Select(test => (test.Key, Headings.Resolve(table, test.Key), test.Value.Trim()))];
        table.Assign("where", Columns);
    }

    public bool Keeps(TableRow row)
    {
        foreach (var (key, column, wanted) in tests)
        {
            if (!Same(row[column], wanted))
            {
                if (passedOver[key].Count <= MostListed)
                    passedOver[key].Add(row[column]);
                return false;
            }
        }
        return keptAny = true;
    }

    public void RefuseIfNoneKept(SourceLines source)
    {
        if (!keptAny && passedOver.LastOrDefault(each => each.Value.Count > 0) is (var key, { } seen))
        {
            throw source.Error(
                null,
                $"sensors.table.where keeps no row, for want of {Wording.Quote(where[key])} in the column "
                    + $"{Wording.Quote(key)}.",
                $"It has {Wording.List(seen.Take(MostListed).Select(Wording.Quote), MostListed)}"
                    + (seen.Count > MostListed ? " and more." : ".")
            );
        }
    }

    // Numbers are compared by value, since a spreadsheet may have turned 1 into 1.0. Two integers are compared as text,
    // since 007 and 7 may be different ids.
    private static bool Same(string cell, string wanted) =>
        cell.Equals(wanted, StringComparison.OrdinalIgnoreCase)
        || (
            Number(wanted) is { } number
            && Number(cell) == number
            && !(Numeral.IsInteger(cell) && Numeral.IsInteger(wanted))
        );

    private static decimal? Number(string text) =>
        decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
}
