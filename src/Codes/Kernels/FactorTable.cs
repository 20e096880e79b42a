namespace Earshot.Codes;

/// <summary>
/// A matrix stored in the order in which <see cref="MatrixKernel"/> reads it. The kernel computes one panel at a time,
/// a panel being a group of adjacent columns, and goes down it in steps. A step covers one row, or in a narrow field
/// two rows, whose 16-bit entries share each lane.
/// </summary>
internal sealed class FactorTable
{
    private readonly int[] factors;
    private readonly int origin;

    private FactorTable(int length, int firstEntry, int stepStride, int panelStride)
    {
        var aligned = AlignedInts.Allocate(length);
        factors = aligned.Array!;
        origin = aligned.Offset + firstEntry;
        StepStride = stepStride;
        PanelStride = panelStride;
    }

    public int StepStride { get; }

    public int PanelStride { get; }

    public ref int Origin => ref factors[origin];

    /// <summary>
    /// The columns in a panel: four vector registers' worth, but at most 32, because most codes have no more parity
    /// symbols than that.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static int PanelWidth(int lanes) => lanes < 8 ? 4 * lanes : 32;

    /// <summary>Stores every entry of the matrix.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static FactorTable Dense(PrimeField field, int[] rowScales, int[] diagonals, int[] columnScales)
    {
        int rows = rowScales.Length,
            width = PanelWidth((int)field.Path),
            rowsPerStep = field.IsNarrow ? 2 : 1;
        int panelStride = (rows + rowsPerStep - 1) / rowsPerStep * width;
        var table = new FactorTable((columnScales.Length + width - 1) / width * panelStride, 0, width, panelStride);
        for (int column = 0; column < columnScales.Length; column++)
        {
            int top = column / width * panelStride + column % width;
            for (int row = 0; row < rows; row++)
            {
                int entry = field.Multiply(
                    field.Multiply(rowScales[row], diagonals[column - row + rows - 1]),
                    columnScales[column]
                );
                table.Set(field, top + (field.IsNarrow ? row >> 1 : row) * width, row, entry);
            }
        }

        return table;
    }

    /// <summary>
    /// Stores each diagonal of a Toeplitz matrix only once. Each row is the row above shifted by one column, so the
    /// kernel reads the same array from an earlier offset.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static FactorTable Sliding(PrimeField field, int rows, int[] diagonals)
    {
        int width = PanelWidth((int)field.Path);
        var table = new FactorTable(diagonals.Length + width, rows - 1, field.IsNarrow ? -2 : -1, width);
        for (int i = 0; i < diagonals.Length; i++)
        {
            table.Set(field, i - (rows - 1), 0, diagonals[i]);
            if (field.IsNarrow)
                table.Set(field, i + 1 - (rows - 1), 1, diagonals[i]);
        }

        return table;
    }

    [MethodImpl(AggressiveInlining)]
    private void Set(PrimeField field, int offset, int row, int entry)
    {
        int factor = field.ToFactor(entry);
        factors[origin + offset] |= field.IsNarrow ? (ushort)factor << (row & 1) * 16 : factor;
    }
}
