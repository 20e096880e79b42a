namespace Earshot.Codes;

/// <summary>
/// Solves the key equation of Reed-Solomon decoding: from the syndromes S, it finds the error locator polynomial Λ,
/// whose roots mark the wrong positions, and the error evaluator polynomial.
/// </summary>
/// <remarks>
/// This is the Berlekamp-Massey algorithm in a form with no divisions and no dot products. One array holds the
/// coefficients of Λ(x) · (S(x) + x^offset). Entry r is then the discrepancy of step r, the entries past the syndromes
/// are the evaluator, and Λ itself starts at the offset. So each step is a single vector operation: a · (the current
/// array) − b · (an earlier array, shifted).
/// </remarks>
internal sealed class KeyEquation
{
    // Room for a whole vector of zeros on either side of the terms.
    private const int Margin = 16;

    private readonly PrimeField field;
    private readonly int checks;
    private readonly int[] erasedRoots;

    // Three arrays end to end: the current coefficients, those from before the locator's degree last grew, and a spare
    // that receives the next result.
    private readonly ArraySegment<int> arrays;
    private readonly int arrayLength;
    private int erasures;
    private int mostDegree;
    private int result;
    private int degree;

    public KeyEquation(PrimeField field, int checks)
    {
        this.field = field;
        this.checks = checks;
        erasedRoots = new int[checks];
        arrayLength = (3 * checks + 3 * Margin) / Margin * Margin;
        arrays = AlignedInts.Allocate(3 * arrayLength + Margin);
    }

    private interface IStep<TSelf>
    {
        static abstract TSelf For(PrimeField field);

        /// <summary>
        /// Sets target = a · x − b · y for the entries first to last, up to a nonzero constant factor. x, y and target
        /// are the offsets of arrays within <paramref name="terms"/>.
        /// </summary>
        void Combine(ref int terms, int a, nint x, in int b, nint y, nint target, nint first, nint last);

        /// <summary>Reduces terms to [0, p), since <see cref="Combine"/> may leave them too large by p.</summary>
        void Tighten(ref int terms, nint first, nint last);
    }

    /// <summary>
    /// The error locator Λ, lowest degree first. It is scaled by an arbitrary constant, which cancels in Forney's
    /// formula because the evaluator is scaled by the same one.
    /// </summary>
    public ReadOnlySpan<int> Locator => arrays.AsSpan(result + checks + mostDegree, degree + 1);

    /// <summary>The error evaluator: the coefficients of Λ · S from degree n − l up.</summary>
    public ReadOnlySpan<int> Evaluator => arrays.AsSpan(result + checks, degree);

    /// <summary>
    /// Computes <see cref="Locator"/> and <see cref="Evaluator"/>. Returns false if the syndromes imply more errors
    /// than the code can correct.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public bool TrySolve(ReadOnlySpan<int> syndromes, ReadOnlySpan<int> erased, int[] roots)
    {
        erasures = erased.Length;
        mostDegree = (checks + erasures) / 2;
        for (int i = 0; i < erased.Length; i++)
            erasedRoots[i] = roots[erased[i]];
        var terms = arrays.AsSpan();
        terms.Clear();
        syndromes.CopyTo(terms[Margin..]);
        terms[Margin + checks + mostDegree] = 1;
        Simd.Run(field.Path, new Solver(this));
        return degree <= mostDegree;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Solve<TStep>()
        where TStep : struct, IStep<TStep>
    {
        ref int terms = ref arrays.AsSpan()[0];
        nint current = Margin,
            earlier = current + arrayLength,
            spare = earlier + arrayLength;
        int offset = checks + mostDegree,
            length = 0,
            prime = field.Prime;

        // Step r needs only the terms from r to offset + length, and computes the whole vectors that cover them. The
        // upper end never moves down, so the terms beyond it are still zero. This first loop multiplies in the
        // erasures, whose positions are known.
        for (; length < erasures; length++)
        {
            TStep
                .For(field)
                .Combine(
                    ref terms,
                    erasedRoots[length],
                    current,
                    1,
                    current - 1,
                    spare,
                    length + 1,
                    offset + length + 1
                );
            (current, spare) = (spare, current);
        }

        arrays.AsSpan((int)current, offset + length + 1).CopyTo(arrays.AsSpan((int)earlier));

        // Created after the copy above, because a call would force the step's vectors out of their registers.
        var step = TStep.For(field);
        for (int r = erasures, shift = 1, earlierDiscrepancy = 1; r < checks; r++, shift++)
        {
            int discrepancy = Unsafe.Add(ref terms, current + r);
            if (discrepancy == 0 || discrepancy == prime)
                continue;
            bool grows = 2 * length <= r + erasures;
            if (grows && (length = r + 1 + erasures - length) > mostDegree)
                break;
            step.Combine(
                ref terms,
                earlierDiscrepancy,
                current,
                in Unsafe.Add(ref Unsafe.Add(ref terms, current), r),
                earlier - shift,
                spare,
                r + 1,
                offset + length
            );
            (current, spare) = (spare, current);
            if (grows)
                (earlier, spare, earlierDiscrepancy, shift) = (spare, earlier, discrepancy, 0);
        }

        step.Tighten(ref Unsafe.Add(ref terms, current), checks, offset + Math.Min(length, mostDegree));
        degree = length;
        result = (int)current;
    }

    private readonly struct Solver(KeyEquation equation) : IKernel
    {
        [MethodImpl(AggressiveInlining)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            if (equation.field.IsNarrow)
                equation.Solve<VectorStep<T, NarrowProducts<T>>>();
            else
                equation.Solve<VectorStep<T, WideProducts<T>>>();
        }

        public void RunScalar() => equation.Solve<ScalarStep>();
    }

    private readonly struct ScalarStep(PrimeField field) : IStep<ScalarStep>
    {
        public static ScalarStep For(PrimeField field) => new(field);

        public void Tighten(ref int terms, nint first, nint last)
        {
            // Nothing to do: the scalar Combine always reduces its terms fully.
        }

        public void Combine(ref int terms, int a, nint x, in int b, nint y, nint target, nint first, nint last)
        {
            for (nint i = first; i <= last; i++)
            {
                Unsafe.Add(ref terms, target + i) = field.Subtract(
                    field.Multiply(a, Unsafe.Add(ref terms, x + i)),
                    field.Multiply(b, Unsafe.Add(ref terms, y + i))
                );
            }
        }
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct VectorStep<T, TProducts>(TProducts products) : IStep<VectorStep<T, TProducts>>
        where T : struct, ILanes<T>
        where TProducts : struct, IProducts<TProducts, T>
    {
        [MethodImpl(AggressiveInlining)]
        public static VectorStep<T, TProducts> For(PrimeField field) => new(TProducts.For(field));

        [MethodImpl(AggressiveInlining)]
        public void Tighten(ref int terms, nint first, nint last)
        {
            for (nint i = first & -T.Count; i <= last; i += T.Count)
                T.Store(products.Tighten(T.Load(in terms, i)), ref terms, i);
        }

        [MethodImpl(AggressiveInlining)]
        public void Combine(ref int terms, int a, nint x, in int b, nint y, nint target, nint first, nint last)
        {
            // b comes from the previous step, so any work on it delays this one. It is therefore broadcast straight
            // from memory, and a is negated instead, which only flips the sign of the result.
            T xFactor = T.Broadcast(-a),
                yFactor = T.Broadcast(b);
            ref int xs = ref Unsafe.Add(ref terms, x),
                ys = ref Unsafe.Add(ref terms, y),
                targets = ref Unsafe.Add(ref terms, target);
            for (nint i = first & -T.Count; i <= last; i += T.Count)
            {
                T even = default,
                    odd = default;
                TProducts.Accumulate(xFactor, in xs, i, ref even, ref odd);
                TProducts.Accumulate(yFactor, in ys, i, ref even, ref odd);
                T.Store(products.ReduceLoosely(even, odd), ref targets, i);
            }
        }
    }
}
