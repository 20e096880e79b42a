namespace Earshot.Node.Formats;

/// <summary>
/// The format for tables, which gives exact sums. Each reading (one row of the table) becomes a whole number of steps
/// above <see cref="Floor"/>. That number is split into digits, one to a symbol, and a last symbol holds a count of 1.
/// In a sum, that symbol tells how many nodes had a reading in the row. A missing reading is all zeros.
/// </summary>
/// <param name="Rows">Readings in a frame.</param>
/// <param name="Step">What one unit of a weighted reading is worth.</param>
/// <param name="Floor">The least that any node's weighted reading can be, in steps.</param>
internal sealed record FixedPointFormat(int Rows, Scale Scale, double Step, long Floor, Digits Digits) : FrameFormat
{
    /// <summary>This node's weight, as a whole number.</summary>
    public long Weight { get; init; } = 1;

    public override int Readings => Rows;

    public override bool HasGaps => true;

    public override bool IsWeighted => Weight != 1;

    public override int SymbolsUsed() => Rows * Digits.SymbolsPerRow;

    /// <summary>This holds for readings without weights, which are all that a roster sums.</summary>
    public override bool IsPossible(double total, int count) =>
        total >= (double)((Int128)count * Scale.Min) * Step && total <= (double)((Int128)count * Scale.Max) * Step;

    public override void Quantise(ReadOnlySpan<double> readings, ReadOnlySpan<uint> dither, Span<int> message)
    {
        message.Clear();
        for (var row = 0; row < Rows; row++)
        {
            if (double.IsNaN(readings[row]))
                continue;
            var symbols = message.Slice(row * Digits.SymbolsPerRow, Digits.SymbolsPerRow);
            var rest = (Scale.ToUnits(readings[row]) * Weight) - Floor;
            for (var digit = 0; digit < Digits.Count; digit++, rest /= Digits.Radix)
                symbols[digit] = (int)(rest % Digits.Radix) * Digits.DitherRoom;
            symbols[^1] = Digits.DitherRoom;
        }

        for (var i = 0; i < dither.Length; i++)
            message[i] += (int)(dither[i] % Digits.DitherLevels);
    }

    public override void Dequantise(ReadOnlySpan<int> message, int contributors, Span<double> totals, Span<int> counts)
    {
        for (var row = 0; row < Rows; row++)
        {
            var symbols = message.Slice(row * Digits.SymbolsPerRow, Digits.SymbolsPerRow);
            counts[row] = symbols[^1] / Digits.DitherRoom;
            var total = Int128.Zero;
            for (var digit = Digits.Count - 1; digit >= 0; digit--)
                total = (total * Digits.Radix) + (symbols[digit] / Digits.DitherRoom);
            totals[row] = (double)(total + ((Int128)counts[row] * Floor)) * Step;
        }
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
