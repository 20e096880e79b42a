using System.Runtime.InteropServices;

namespace Earshot.Codes;

/// <summary>The product of a row of symbols and a <see cref="FactorTable"/>: the codec's inner loop.</summary>
internal static class MatrixKernel
{
    /// <summary>
    /// Multiplies the input by the table. The input is first copied to <paramref name="scratch"/>, of the same length,
    /// so the output may overlap it. The table needs at least as many rows as the input has symbols, and as many
    /// columns as the output. A table from <see cref="FactorTable.Sliding"/> can be read from
    /// <paramref name="firstColumn"/> on.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Multiply<T>(
        PrimeField field,
        FactorTable table,
        ReadOnlySpan<int> input,
        Span<int> scratch,
        Span<int> output,
        int firstColumn = 0
    )
        where T : struct, ILanes<T>
    {
        if (field.IsNarrow)
            Sweep<T, NarrowProducts<T>>(field, table, PairUp<T>(input, scratch), output, firstColumn);
        else
            Sweep<T, WideProducts<T>>(field, table, Centre<T>(field, input, scratch), output, firstColumn);
    }

    [MethodImpl(AggressiveInlining)]
    private static Span<int> PairUp<T>(ReadOnlySpan<int> input, Span<int> pairs)
        where T : struct, ILanes<T>
    {
        ref int source = ref MemoryMarshal.GetReference(input);
        ref int target = ref MemoryMarshal.GetReference(pairs);
        nint i = 0,
            length = input.Length;
        for (; i <= length - 2 * T.Count; i += 2 * T.Count)
            T.Store(T.NarrowInts(T.Load(in source, i), T.Load(in source, i + T.Count)), ref target, i >> 1);
        for (; i < length - 1; i += 2)
            Unsafe.Add(ref target, i >> 1) = Unsafe.Add(ref source, i) | Unsafe.Add(ref source, i + 1) << 16;
        if (i < length)
            Unsafe.Add(ref target, i >> 1) = Unsafe.Add(ref source, i);
        return pairs[..((input.Length + 1) >> 1)];
    }

    /// <summary>
    /// Converts symbols to signed values around zero. That halves the largest product, so a sum can take twice as many
    /// products before it must be reduced.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Span<int> Centre<T>(PrimeField field, ReadOnlySpan<int> input, Span<int> centred)
        where T : struct, ILanes<T>
    {
        T prime = T.Broadcast(field.Prime),
            half = T.Broadcast((field.Prime - 1) >> 1);
        int i = 0;
        for (; i <= input.Length - T.Count; i += T.Count)
            T.Store(Residues.Centre(T.Load(in input[0], i), half, prime), ref centred[0], i);
        for (; i < input.Length; i++)
            centred[i] = field.ToSigned(input[i]);
        return centred;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Sweep<T, TProducts>(
        PrimeField field,
        FactorTable table,
        ReadOnlySpan<int> steps,
        Span<int> output,
        nint top
    )
        where T : struct, ILanes<T>
        where TProducts : struct, IProducts<TProducts, T>
    {
        int width = FactorTable.PanelWidth(T.Count);
        var products = TProducts.For(field);
        var prime = T.Broadcast(field.Prime);
        nint stride = table.StepStride,
            stepsPerSum = field.StepsPerSum;
        ref int inputs = ref MemoryMarshal.GetReference(steps);
        ref int origin = ref table.Origin;
        Unsafe.SkipInit(out Panel spare);
        for (int column = 0; column < output.Length; column += width, top += table.PanelStride)
        {
            bool whole = column + width <= output.Length;
            ref int target = ref whole ? ref output[column] : ref spare[0];
            nint step = 0,
                row = top;
            do
            {
                bool first = step == 0;
                T even0 = default,
                    odd0 = default,
                    even1 = default,
                    odd1 = default;
                T even2 = default,
                    odd2 = default,
                    even3 = default,
                    odd3 = default;
                for (nint end = Math.Min(step + stepsPerSum, steps.Length); step < end; step++, row += stride)
                {
                    var symbol = T.Broadcast(Unsafe.Add(ref inputs, step));
                    ref int factors = ref Unsafe.Add(ref origin, row);
                    TProducts.Accumulate(symbol, in factors, 0, ref even0, ref odd0);
                    TProducts.Accumulate(symbol, in factors, T.Count, ref even1, ref odd1);
                    if (width > 2 * T.Count)
                    {
                        TProducts.Accumulate(symbol, in factors, 2 * T.Count, ref even2, ref odd2);
                        TProducts.Accumulate(symbol, in factors, 3 * T.Count, ref even3, ref odd3);
                    }
                }

                Deposit(products.Reduce(even0, odd0), ref target, 0, first, prime);
                Deposit(products.Reduce(even1, odd1), ref target, T.Count, first, prime);
                if (width > 2 * T.Count)
                {
                    Deposit(products.Reduce(even2, odd2), ref target, 2 * T.Count, first, prime);
                    Deposit(products.Reduce(even3, odd3), ref target, 3 * T.Count, first, prime);
                }
            } while (step < steps.Length);
        }

        int rest = output.Length % width;
        if (rest > 0)
            spare[..rest].CopyTo(output[^rest..]);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Deposit<T>(T sum, ref int target, nint offset, bool first, T prime)
        where T : struct, ILanes<T>
    {
        if (!first)
            sum = Residues.Add(sum, T.Load(in target, offset), prime);
        T.Store(sum, ref target, offset);
    }

    [InlineArray(32)]
    private struct Panel
    {
        private int element;
    }
}
