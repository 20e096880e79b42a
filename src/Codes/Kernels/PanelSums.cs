namespace Earshot.Codes;

/// <summary>
/// The running sums of one panel of a matrix product in a narrow field, kept in vector registers. A panel is
/// <see cref="FactorTable.PanelWidth"/> adjacent columns: four registers, or two with AVX-512. Each step multiplies two
/// 16-bit input symbols by their two rows of the panel, and adds the products.
/// </summary>
internal unsafe struct PanelSums<T>
    where T : struct, ILanes<T>
{
    public T First;
    public T Second;
    public T Third;
    public T Fourth;

    public static int Width
    {
        [MethodImpl(AggressiveInlining)]
        get => FactorTable.PanelWidth(T.Count);
    }

    public static bool HasFour
    {
        [MethodImpl(AggressiveInlining)]
        get => Width > 2 * T.Count;
    }

    [MethodImpl(AggressiveInlining)]
    public void Step(int* pair, int* panel, nint offset)
    {
        var symbols = T.Broadcast(*pair);
        First += T.MultiplyAddPairs(symbols, in *panel, offset);
        Second += T.MultiplyAddPairs(symbols, in *panel, offset + T.Count);
        if (HasFour)
        {
            Third += T.MultiplyAddPairs(symbols, in *panel, offset + 2 * T.Count);
            Fourth += T.MultiplyAddPairs(symbols, in *panel, offset + 3 * T.Count);
        }
    }

    /// <summary>
    /// Takes <paramref name="count"/> steps, a multiple of eight, whose rows lie <paramref name="stride"/> apart. The
    /// loop is unrolled because its own bookkeeping would otherwise be a third of the instructions.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Steps(int* pairs, nint count, int* panel, nint stride)
    {
        for (int* end = pairs + count; pairs < end; pairs += 8, panel += 8 * stride)
        {
            Step(pairs, panel, 0);
            Step(pairs + 1, panel, stride);
            Step(pairs + 2, panel, 2 * stride);
            Step(pairs + 3, panel, 3 * stride);
            Step(pairs + 4, panel, 4 * stride);
            Step(pairs + 5, panel, 5 * stride);
            Step(pairs + 6, panel, 6 * stride);
            Step(pairs + 7, panel, 7 * stride);
        }
    }
}
