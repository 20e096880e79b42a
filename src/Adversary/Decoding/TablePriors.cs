using Earshot.Codes;
using Earshot.Node.Formats;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Builds the priors for some nodes' sum of a table. An attacker has three sources for them: the frames that it has
/// already read, its own readings and the table's declared range. Here a "column" is one digit taken from every row, or
/// the count of every row.
/// </summary>
internal sealed class TablePriors(PrimeField field, FixedPointFormat format, int nodes)
{
    private readonly int columns = format.SymbolsPerRow();
    private readonly long[] radices = format.Radices();
    private readonly int room = format.Digits.DitherRoom;
    private readonly double ditherMean = nodes * (format.Digits.DitherLevels - 1) / 2.0;
    private readonly double ditherSpread = Math.Sqrt(nodes * (Math.Pow(format.Digits.DitherLevels, 2) - 1) / 12);
    private readonly double[] squaredChanges = new double[format.SymbolsPerRow()];
    private int changes;
    private int[]? lastRow;

    public void Learn(int[] message)
    {
        foreach (var row in RowsOf(message).Where(row => row[^1] > 0))
        {
            for (var column = 0; lastRow is not null && column < columns; column++)
            {
                squaredChanges[column] += Math.Pow(row[column] - lastRow[column], 2);
            }

            (changes, lastRow) = (changes + (lastRow is null ? 0 : 1), row);
        }
    }

    /// <param name="own">The sum of the attackers' own messages, of which there are <paramref name="owners"/>.</param>
    public IEnumerable<MessagePrior> For(int[] own, int owners)
    {
        // All nodes pad their messages in the same way, so the attackers' own messages show whether padding is random.
        var mostDither = owners * (format.Digits.DitherLevels - 1);
        var padding = own.Skip(format.SymbolsUsed()).All(symbol => symbol <= mostDither)
            ? ditherSpread
            : double.PositiveInfinity;

        // Where their own readings stop, the table may have ended.
        var read = RowsOf(own).Where(row => row[^1] > 0).ToList();
        var rows = read.Count == 0 ? format.Rows : 1 + RowsOf(own).FindLastIndex(row => row[^1] > 0);
        if (lastRow is not null)
        {
            yield return Build(own.Length, padding, rows, FromEarlierFrames);
        }

        if (read.Count > 0)
        {
            yield return Build(own.Length, padding, rows, column => FromOwn(read, column));
        }

        yield return Build(own.Length, padding, format.Rows, FromRange);
    }

    private double RangeSpread(int column) => nodes * radices[column] / Math.Sqrt(12);

    private Column FromEarlierFrames(int column)
    {
        var change =
            changes > 0 ? Math.Sqrt(squaredChanges[column] / changes)
            : column < columns - 1 ? RangeSpread(column) / 16
            : 0;
        return new(lastRow![column], change, change);
    }

    private Column FromOwn(List<int[]> read, int column)
    {
        if (column == columns - 1)
        {
            return new(nodes, nodes / 8.0, 0);
        }

        double[] values = [.. read.Select(row => (double)row[column] / row[^1])];
        var change = Math.Sqrt(values.Zip(values.Skip(1), (a, b) => (a - b) * (a - b)).DefaultIfEmpty().Average());
        return new(nodes * values[0], RangeSpread(column) / 4, (nodes * change / 2) + Math.Sqrt(nodes));
    }

    private Column FromRange(int column) =>
        column == columns - 1
            ? new(0.75 * nodes, nodes / 4.0, 1)
            : new(nodes * (radices[column] - 1) / 2.0, RangeSpread(column), RangeSpread(column) / 2);

    private MessagePrior Build(int length, double padding, int rows, Func<int, Column> columnOf)
    {
        var prior = new MessagePrior(length);
        for (var symbol = rows * columns; symbol < length; symbol++)
        {
            prior.Set(symbol, SymbolOf(0), symbol < format.SymbolsUsed() ? ditherSpread : padding);
        }

        for (var column = 0; column < columns; column++)
        {
            var (centre, first, change) = columnOf(column);
            prior.Set(column, SymbolOf(centre), double.Hypot(first * room, ditherSpread));
            for (var symbol = column + columns; symbol < rows * columns; symbol += columns)
            {
                if (first == 0)
                {
                    prior.Set(symbol, SymbolOf(centre), ditherSpread);
                }
                else
                {
                    // A lattice needs some spread even where none is expected.
                    var spread = Math.Max(0.2, double.Hypot(change * room, Math.Sqrt(2) * ditherSpread));
                    prior.Set(symbol, SymbolOf(centre), spread, symbol - columns);
                }
            }
        }

        return prior;
    }

    private int SymbolOf(double sum) => field.FromSigned((long)Math.Round((sum * room) + ditherMean));

    private List<int[]> RowsOf(int[] message) =>
        [.. message.Take(format.SymbolsUsed()).Select(symbol => symbol / room).Chunk(columns)];

    /// <summary>
    /// A column's expected sum, the spread of its first row about that value, and the spread of the change from one row
    /// to the next.
    /// </summary>
    private readonly record struct Column(double Centre, double First, double Change);
}
