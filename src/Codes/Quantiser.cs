using System.Runtime.InteropServices;

namespace Earshot.Codes;

/// <summary>Converts real values to field symbols and back, as fixed-point numbers. Thread-safe.</summary>
/// <remarks>
/// A node quantises its readings before it encodes them, and the query node dequantises the decoded sum. A value
/// becomes its nearest whole number of steps, modulo p. Single values and partial sums may wrap around: the result is
/// right as long as the final total lies within ±(p−1)/2 steps.
/// </remarks>
public sealed class Quantiser
{
    private readonly PrimeField field;
    private readonly double step;
    private readonly double stepsPerUnit;

    /// <summary>A quantiser whose levels are <paramref name="step"/> apart.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The step is not a positive, finite number.</exception>
    public Quantiser(PrimeField field, double step)
    {
        ArgumentNullException.ThrowIfNull(field);
        if (step <= 0 || !double.IsNormal(step))
            throw new ArgumentOutOfRangeException(nameof(step), step, "The step must be a positive, finite number.");
        this.field = field;
        this.step = step;
        stepsPerUnit = 1 / step;
    }

    /// <summary>Overwrites <paramref name="symbols"/> with value · (1/step), rounded half to even, modulo p.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or a value is not finite.</exception>
    [MethodImpl(AggressiveOptimization)]
    public void Quantise(ReadOnlySpan<double> values, Span<int> symbols)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(symbols.Length, values.Length);
        Simd.Run(field.Path, new ToSymbols(this, values, symbols));
    }

    /// <summary>
    /// Overwrites <paramref name="values"/> with each symbol's signed number of steps, times the step.
    /// </summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    [MethodImpl(AggressiveOptimization)]
    public void Dequantise(ReadOnlySpan<int> symbols, Span<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, symbols.Length);
        Simd.Run(field.Path, new ToValues(this, symbols, values));
    }

    [MethodImpl(AggressiveOptimization)]
    private void QuantiseEach(ReadOnlySpan<double> values, Span<int> symbols)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                throw new ArgumentException("Only finite values can be quantised.", nameof(values));
            double steps = Math.Round(values[i] * stepsPerUnit);
            if (double.IsInfinity(steps))
                steps = Math.Round(values[i] % (step * field.Prime) * stepsPerUnit);
            symbols[i] = Residues.Lift((int)(Math.Abs(steps) < field.Prime ? steps : steps % field.Prime), field.Prime);
        }
    }

    private readonly ref struct ToSymbols(Quantiser quantiser, ReadOnlySpan<double> values, Span<int> symbols) : IKernel
    {
        // The upper 32 bits of the double 2^49. For fewer steps than that, the vector code is exact apart from its
        // intended roundings. Larger or non-finite values fall back to the scalar code.
        private const int TooManySteps = (1023 + 49) << 20;

        private readonly ReadOnlySpan<double> values = values;
        private readonly Span<int> symbols = symbols;

        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            if (values.Length < T.Count || !TryRun<T>())
                RunScalar();
        }

        public void RunScalar() => quantiser.QuantiseEach(values, symbols);

        [MethodImpl(AggressiveInlining)]
        private static T Wrap<T>(T steps, T reciprocal, T minusPrime, T rounder, T minusRounder)
            where T : struct, ILanes<T>
        {
            var turns = T.AddDoubles(T.MultiplyAddDoubles(steps, reciprocal, rounder), minusRounder);
            return T.MultiplyAddDoubles(turns, minusPrime, T.AddDoubles(steps, rounder));
        }

        [MethodImpl(AggressiveInlining)]
        private bool TryRun<T>()
            where T : struct, ILanes<T>
        {
            ref double source = ref MemoryMarshal.GetReference(values);
            ref int target = ref MemoryMarshal.GetReference(symbols);
            int p = quantiser.field.Prime;
            T scale = T.Broadcast(quantiser.stepsPerUnit),
                reciprocal = T.Broadcast(1.0 / p),
                minusPrime = T.Broadcast((double)-p);
            T rounder = T.Broadcast(Simd.DoubleRounder),
                minusRounder = T.Broadcast(-Simd.DoubleRounder);
            T prime = T.Broadcast(p),
                magnitude = T.Broadcast(int.MaxValue),
                largest = default;

            // The last vector overlaps the one before it, so there is no scalar tail.
            for (nint next = 0, last = values.Length - T.Count; next < values.Length; next += T.Count)
            {
                nint i = Math.Min(next, last);
                var first = T.MultiplyDoubles(T.Load(in source, i), scale);
                var second = T.MultiplyDoubles(T.Load(in source, i + T.Count / 2), scale);
                largest = T.MaxUnsigned(largest, T.HighHalves(first, second) & magnitude);
                var wrapped = T.NarrowLongs(
                    Wrap(first, reciprocal, minusPrime, rounder, minusRounder),
                    Wrap(second, reciprocal, minusPrime, rounder, minusRounder)
                );
                T.Store(Residues.Lift(wrapped, prime), ref target, i);
            }

            return T.AllBelowUnsigned(largest, T.Broadcast(TooManySteps));
        }
    }

    private readonly ref struct ToValues(Quantiser quantiser, ReadOnlySpan<int> symbols, Span<double> values) : IKernel
    {
        private readonly ReadOnlySpan<int> symbols = symbols;
        private readonly Span<double> values = values;

        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            int p = quantiser.field.Prime,
                i = 0;
            T prime = T.Broadcast(p),
                half = T.Broadcast((p - 1) / 2);
            for (; i <= symbols.Length - T.Count; i += T.Count)
                T.StoreScaled(Residues.Centre(T.Load(in symbols[0], i), half, prime), quantiser.step, ref values[0], i);
            RunFrom(i);
        }

        public void RunScalar() => RunFrom(0);

        [MethodImpl(AggressiveInlining)]
        private void RunFrom(int start)
        {
            for (int i = start; i < symbols.Length; i++)
                values[i] = quantiser.field.ToSigned(symbols[i]) * quantiser.step;
        }
    }
}
