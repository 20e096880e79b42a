namespace Earshot.Node.Formats;

/// <summary>
/// The format for tables, which gives exact sums. Each reading (one row of the table) becomes a whole number of steps
/// above <see cref="Floor"/>. That number is split into digits, one to a symbol, and a last symbol holds a count of 1.
/// In a sum, that symbol tells how many nodes had a reading in the row. A missing reading is all zeros.
/// A task with statistics has more symbols between the digits and the count.
/// </summary>
/// <param name="Rows">Rows in a frame.</param>
/// <param name="Step">What one unit of a weighted reading is worth.</param>
/// <param name="Floor">The least that any node's weighted reading can be, in steps.</param>
internal sealed record FixedPointFormat(int Rows, Scale Scale, double Step, long Floor, Digits Digits) : FrameFormat
{
    /// <summary>This node's weight, as a whole number.</summary>
    public long Weight { get; init; } = 1;

    /// <summary>
    /// How a row is laid out if the task has statistics, and otherwise null.
    /// </summary>
    public Tallies? Tallies { get; init; }

    /// <summary>
    /// How many columns of the table a node reads. It is the same in all tasks of a scenario, whichever they use.
    /// </summary>
    public int Columns { get; init; } = 1;

    public override int Readings => Rows * Columns;

    public override bool HasGaps => true;

    public override bool IsWeighted => Weight != 1;

    public override int ReadingsPerRow() => Columns;

    public override int TalliesPerFrame() => Rows * (Tallies?.All.Length ?? 0);

    public override int SymbolsUsed() => Rows * SymbolsPerRow();

    public int SymbolsPerRow() => Tallies?.Symbols ?? Digits.SymbolsPerRow;

    /// <summary>For each symbol of a row, how many values one node can give it, apart from dither.</summary>
    public long[] Radices() =>
        Tallies is null
            ? [.. Enumerable.Repeat(Digits.Radix, Digits.Count), 2]
            : [.. Tallies.All.SelectMany(tally => Enumerable.Repeat(tally.Radix, tally.Digits))];

    /// <summary>This holds for readings without weights, which are all that a roster sums.</summary>
    public override bool IsPossible(double total, int count) =>
        total >= (double)((Int128)count * Scale.Min) * Step && total <= (double)((Int128)count * Scale.Max) * Step;

    public override bool ArePossible(Int128[] tallies, ReadOnlySpan<int> counts)
    {
        for (var row = 0; Tallies is { All.Length: var width } && row < Rows; row++)
        {
            if (!Tallies.ArePossible(tallies.AsSpan(row * width, width), counts.Slice(row * Columns, Columns)))
                return false;
        }

        return true;
    }

    public override void Quantise(ReadOnlySpan<double> readings, ReadOnlySpan<uint> dither, Span<int> message)
    {
        message.Clear();
        var width = SymbolsPerRow();
        for (var row = 0; row < Rows; row++)
        {
            var symbols = message.Slice(row * width, width);
            if (Tallies is not null)
                Tallies.Write(readings.Slice(row * Columns, Columns), Digits.DitherRoom, symbols);
            else if (!double.IsNaN(readings[row * Columns]))
                Write(readings[row * Columns], symbols);
        }

        for (var i = 0; i < dither.Length; i++)
            message[i] += (int)(dither[i] % Digits.DitherLevels);
    }

    public override void Dequantise(ReadOnlySpan<int> message, int contributors, Span<double> totals, Span<int> counts)
    {
        var width = SymbolsPerRow();
        for (var row = 0; row < Rows; row++)
        {
            var symbols = message.Slice(row * width, width);
            counts[row] = symbols[^1] / Digits.DitherRoom;
            var total = Int128.Zero;
            for (var digit = Digits.Count - 1; digit >= 0; digit--)
                total = (total * Digits.Radix) + (symbols[digit] / Digits.DitherRoom);
            totals[row] = (double)(total + ((Int128)counts[row] * Floor)) * Step;
        }
    }

    protected override Int128[] ReadTallies(ReadOnlySpan<int> message)
    {
        if (Tallies is not { All.Length: var count, Symbols: var width })
            return [];
        var totals = new Int128[Rows * count];
        for (var row = 0; row < Rows; row++)
            Tallies.Read(message.Slice(row * width, width), Digits.DitherRoom, totals.AsSpan(row * count, count));
        return totals;
    }

    private void Write(double reading, Span<int> symbols)
    {
        var rest = (Scale.ToUnits(reading) * Weight) - Floor;
        for (var digit = 0; digit < Digits.Count; digit++, rest /= Digits.Radix)
            symbols[digit] = (int)(rest % Digits.Radix) * Digits.DitherRoom;
        symbols[^1] = Digits.DitherRoom;
    }
}

/// <summary>A sensor's resolution, and its lowest and highest readings as multiples of that resolution.</summary>
internal readonly record struct Scale(double Resolution, long Min, long Max)
{
    public static double Round(double reading, double resolution) =>
        Math.Round(reading / resolution, MidpointRounding.AwayFromZero);

    public long ToUnits(double reading) => (long)Math.Clamp(Round(reading, Resolution), Min, Max);
}

/// <summary>
/// How a row is split into digits. They are small enough that their sum over the nodes stays below the field's prime,
/// and so never wraps around.
/// </summary>
/// <param name="DitherLevels">How many values one node's dither can take: 1 when there is none.</param>
/// <param name="DitherRoom">
/// The factor that each digit is multiplied by. It is larger than the dither of all nodes together, so dividing the sum
/// by it removes the dither.
/// </param>
internal readonly record struct Digits(int Count, long Radix, int DitherLevels, int DitherRoom)
{
    public int SymbolsPerRow => Count + 1;
}
