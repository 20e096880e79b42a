namespace Earshot.Codes;

/// <summary>
/// Multiplies a row of symbols by a small matrix in a narrow field, where a whole column's sum fits a lane and needs
/// only one reduction. The paper's code is this small, and for it the overhead of <see cref="MatrixKernel"/> would be a
/// large share of the time. Immutable.
/// </summary>
internal sealed unsafe class ShortProduct
{
    private const int MostRows = 512;
    private const int RowsPerTurn = 16;

    private readonly PrimeField field;
    private readonly int panelLength;

    // The matrix, one panel of columns after another, each stored two rows to a lane. A register that would reach past
    // the last column is moved back to end at it, so no store needs a partial vector.
    private readonly ArraySegment<int> factors;

    [MethodImpl(AggressiveOptimization)]
    private ShortProduct(PrimeField field, int[] rowScales, int[] diagonals, int[] columnScales)
    {
        this.field = field;
        int rows = rowScales.Length,
            lanes = (int)field.Path,
            width = FactorTable.PanelWidth(lanes),
            slots = (columnScales.Length + width - 1) / width * width;
        panelLength = Steps(rows) * width;
        factors = AlignedInts.Allocate(slots / width * panelLength);
        var entries = factors.AsSpan();
        for (int slot = 0; slot < slots; slot++)
        {
            int column = Math.Min(slot - slot % lanes, columnScales.Length - lanes) + slot % lanes,
                top = slot / width * panelLength + slot % width;
            for (int row = 0; row < rows; row++)
            {
                int scale = field.Multiply(rowScales[row], columnScales[column]),
                    entry = field.Multiply(scale, diagonals[column - row + rows - 1]);
                entries[top + (row >> 1) * width] |= (ushort)field.ToFactor(entry) << (row & 1) * 16;
            }
        }
    }

    /// <summary>
    /// Builds the product for a matrix given as <see cref="ToeplitzMatrix"/> defines it. Returns null if the field or
    /// the matrix's size does not suit this method.
    /// </summary>
    public static ShortProduct? IfFits(PrimeField field, int[] rowScales, int[] diagonals, int[] columnScales) =>
        field is { IsNarrow: true, Path: not SimdPath.Scalar }
        && rowScales.Length <= Math.Min(MostRows, 2 * field.StepsPerSum)
        && columnScales.Length >= (int)field.Path
            ? new(field, rowScales, diagonals, columnScales)
            : null;

    /// <summary>
    /// Overwrites output with input times the matrix. A short input counts as padded with zeros, and the two may
    /// overlap.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Multiply(ReadOnlySpan<int> input, Span<int> output)
    {
        // Dispatches directly, because Simd.Run would pass the spans through a struct in memory and not in registers.
        if (field.Path == SimdPath.Avx2)
            Multiply<Lanes256>(input, output);
        else if (field.Path == SimdPath.Avx512)
            Multiply<Lanes512>(input, output);
        else
            Multiply<Lanes128>(input, output);
    }

    [MethodImpl(AggressiveInlining)]
    private static int Steps(int rows) => ((rows + RowsPerTurn - 1) & -RowsPerTurn) >> 1;

    [MethodImpl(AggressiveInlining)]
    private static void PairUp<T>(int* symbols, nint length, int* pairs)
        where T : struct, ILanes<T>
    {
        nint whole = length & ~1;
        if ((length & RowsPerTurn - 1) != 0)
            new Span<int>(pairs + (length >> 1), RowsPerTurn / 2).Clear();
        if (whole < length)
            pairs[whole >> 1] = symbols[whole];
        if (whole < 2 * T.Count)
        {
            for (nint i = 0; i < whole; i += 2)
                pairs[i >> 1] = symbols[i] | symbols[i + 1] << 16;
            return;
        }

        int* last = symbols + whole - 2 * T.Count;
        T.Store(T.NarrowInts(T.Load(in *last, 0), T.Load(in *last, T.Count)), ref *pairs, (whole >> 1) - T.Count);
        for (; symbols < last; symbols += 2 * T.Count, pairs += T.Count)
            T.Store(T.NarrowInts(T.Load(in *symbols, 0), T.Load(in *symbols, T.Count)), ref *pairs, 0);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Multiply<T>(ReadOnlySpan<int> input, Span<int> output)
        where T : struct, ILanes<T>
    {
        Unsafe.SkipInit(out Pairs scratch);
        int* pairs = (int*)&scratch,
            panel = AlignedInts.Start(factors);
        fixed (int* symbols = input)
            PairUp<T>(symbols, input.Length, pairs);
        var products = NarrowProducts<T>.For(field);
        ref int target = ref output[0];
        nint last = output.Length - T.Count,
            steps = Steps(input.Length);
        for (nint column = 0; column < output.Length; column += PanelSums<T>.Width, panel += panelLength)
        {
            PanelSums<T> sums = default;
            sums.Steps(pairs, steps, panel, PanelSums<T>.Width);
            T.Store(products.Reduce(sums.First, default), ref target, Math.Min(column, last));
            T.Store(products.Reduce(sums.Second, default), ref target, Math.Min(column + T.Count, last));
            if (PanelSums<T>.HasFour)
            {
                T.Store(products.Reduce(sums.Third, default), ref target, Math.Min(column + 2 * T.Count, last));
                T.Store(products.Reduce(sums.Fourth, default), ref target, Math.Min(column + 3 * T.Count, last));
            }
        }

        GC.KeepAlive(this);
    }

    [InlineArray((MostRows + RowsPerTurn) / 2)]
    private struct Pairs
    {
        private int element;
    }
}
