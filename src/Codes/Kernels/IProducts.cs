namespace Earshot.Codes;

/// <summary>Vector arithmetic that accumulates products and reduces their sum modulo p only at the end.</summary>
/// <remarks>
/// A wide field keeps its 64-bit sums in two registers, one for the even lanes and one for the odd, and its reduction
/// divides by 2^32, which <see cref="PrimeField.ToFactor"/> cancels. A narrow field uses only the first register. A
/// loose symbol is one that is not fully reduced: it may be too large by p.
/// </remarks>
internal interface IProducts<TSelf, T>
    where TSelf : struct, IProducts<TSelf, T>
    where T : struct, ILanes<T>
{
    static abstract TSelf For(PrimeField field);

    /// <summary>Adds <paramref name="broadcast"/>, the same in every lane, times a vector in memory.</summary>
    static abstract void Accumulate(T broadcast, ref readonly int source, nint offset, ref T even, ref T odd);

    /// <summary>The sum as symbols in [0, p).</summary>
    T Reduce(T even, T odd);

    /// <summary>
    /// Returns the sum as loose symbols, which is faster than <see cref="Reduce"/>. In a narrow field they are under
    /// 1.6 p; in a wide field they are fully reduced. The sum must be within ±3p².
    /// </summary>
    T ReduceLoosely(T even, T odd);

    /// <summary>Reduces loose symbols fully, to [0, p).</summary>
    T Tighten(T loose);

    /// <summary>symbols · factors + terms, lane by lane. The symbols may be loose, and the result is loose.</summary>
    T MultiplyAdd(T symbols, T factors, T terms);
}

/// <summary>Products of 16-bit symbols, two to a lane, reduced by a floating-point quotient.</summary>
internal readonly struct NarrowProducts<T> : IProducts<NarrowProducts<T>, T>
    where T : struct, ILanes<T>
{
    private readonly T prime;
    private readonly T reciprocal;
    private readonly T rounder;

    [MethodImpl(AggressiveInlining)]
    private NarrowProducts(PrimeField field)
    {
        prime = T.Broadcast(field.Prime);
        reciprocal = T.Broadcast(BitConverter.SingleToInt32Bits(field.Reciprocal));

        // Subtracting 1 makes the rounded quotient one too small, so the remainder is near p and never negative.
        rounder = T.Broadcast(BitConverter.SingleToInt32Bits(Simd.SingleRounder - 1));
    }

    [MethodImpl(AggressiveInlining)]
    public static NarrowProducts<T> For(PrimeField field) => new(field);

    [MethodImpl(AggressiveInlining)]
    public static void Accumulate(T broadcast, ref readonly int source, nint offset, ref T even, ref T odd) =>
        even += T.MultiplyAddPairs(broadcast, in source, offset);

    [MethodImpl(AggressiveInlining)]
    public T Reduce(T even, T odd) =>
        Residues.Lift(even - (T.ScaleAndShift(even, reciprocal, rounder) - rounder) * prime, prime);

    /// <summary>Even if the sum is outside ±3p², the low 16 bits of the result are correct.</summary>
    [MethodImpl(AggressiveInlining)]
    public T ReduceLoosely(T even, T odd) =>
        even - T.MultiplyAddPairs(T.ScaleAndShift(even, reciprocal, rounder), prime);

    [MethodImpl(AggressiveInlining)]
    public T Tighten(T loose) => T.MinUnsigned(loose, loose - prime);

    [MethodImpl(AggressiveInlining)]
    public T MultiplyAdd(T symbols, T factors, T terms) =>
        ReduceLoosely(T.MultiplyAddPairs(symbols, factors) + terms, default);
}

/// <summary>64-bit products of 31-bit symbols, with Montgomery's reduction, which divides by 2^32.</summary>
internal readonly struct WideProducts<T> : IProducts<WideProducts<T>, T>
    where T : struct, ILanes<T>
{
    private readonly T prime;
    private readonly T primeInverse;

    [MethodImpl(AggressiveInlining)]
    private WideProducts(PrimeField field)
    {
        prime = T.Broadcast(field.Prime);
        primeInverse = T.Broadcast(field.InverseModuloWord);
    }

    [MethodImpl(AggressiveInlining)]
    public static WideProducts<T> For(PrimeField field) => new(field);

    [MethodImpl(AggressiveInlining)]
    public static void Accumulate(T broadcast, ref readonly int source, nint offset, ref T even, ref T odd)
    {
        var lanes = T.Load(in source, offset);
        even = T.AddLongs(even, T.MultiplyEven(broadcast, lanes));
        odd = T.AddLongs(odd, T.MultiplyEven(broadcast, T.OddLanes(lanes)));
    }

    [MethodImpl(AggressiveInlining)]
    public T Reduce(T even, T odd)
    {
        // Montgomery reduction: each multiple of p is chosen to have the same low 32 bits as its sum, so only the high
        // halves need subtracting.
        var multiples = T.HighHalves(
            T.MultiplyEven(T.MultiplyEven(even, primeInverse), prime),
            T.MultiplyEven(T.MultiplyEven(odd, primeInverse), prime)
        );
        return Residues.Lift(Residues.Lift(T.HighHalves(even, odd), prime) - Residues.Lift(multiples, prime), prime);
    }

    [MethodImpl(AggressiveInlining)]
    public T ReduceLoosely(T even, T odd) => Reduce(even, odd);

    [MethodImpl(AggressiveInlining)]
    public T Tighten(T loose) => loose;

    [MethodImpl(AggressiveInlining)]
    public T MultiplyAdd(T symbols, T factors, T terms) =>
        Residues.Add(
            Reduce(T.MultiplyEven(symbols, factors), T.MultiplyEven(T.OddLanes(symbols), T.OddLanes(factors))),
            terms,
            prime
        );
}
