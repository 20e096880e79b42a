namespace Earshot.Codes;

/// <summary>
/// Evaluates two polynomials of equal length at the same points by Horner's rule. Coefficients come lowest degree
/// first, and the points are factors (<see cref="PrimeField.ToFactor"/>). The arrays of points and results need
/// <see cref="Padding"/> spare entries.
/// </summary>
internal readonly ref struct HornerKernel(
    PrimeField field,
    ReadOnlySpan<int> f,
    ReadOnlySpan<int> g,
    int[] points,
    int count,
    int[] fValues,
    int[] gValues
) : IKernel
{
    public const int Padding = 32;

    private readonly ReadOnlySpan<int> f = f;
    private readonly ReadOnlySpan<int> g = g;

    [MethodImpl(AggressiveInlining)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        if (field.IsNarrow)
            Run<T, NarrowProducts<T>>();
        else
            Run<T, WideProducts<T>>();
    }

    public void RunScalar()
    {
        for (int i = 0; i < count; i++)
        {
            int x = field.FromFactor(points[i]);
            fValues[i] = gValues[i] = 0;
            for (int k = f.Length - 1; k >= 0; k--)
            {
                (fValues[i], gValues[i]) = (
                    field.Add(field.Multiply(fValues[i], x), f[k]),
                    field.Add(field.Multiply(gValues[i], x), g[k])
                );
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Run<T, TProducts>()
        where T : struct, ILanes<T>
        where TProducts : struct, IProducts<TProducts, T>
    {
        var products = TProducts.For(field);

        // Four independent chains at once hide the latency of each reduction.
        for (int i = 0; i < count; i += 2 * T.Count)
        {
            T x0 = T.Load(in points[0], i),
                x1 = T.Load(in points[0], i + T.Count);
            T f0 = T.Broadcast(f[^1]),
                f1 = f0,
                g0 = T.Broadcast(g[^1]),
                g1 = g0;
            for (int k = f.Length - 2; k >= 0; k--)
            {
                T fTerm = T.Broadcast(f[k]),
                    gTerm = T.Broadcast(g[k]);
                f0 = products.MultiplyAdd(f0, x0, fTerm);
                f1 = products.MultiplyAdd(f1, x1, fTerm);
                g0 = products.MultiplyAdd(g0, x0, gTerm);
                g1 = products.MultiplyAdd(g1, x1, gTerm);
            }

            T.Store(products.Tighten(f0), ref fValues[0], i);
            T.Store(products.Tighten(f1), ref fValues[0], i + T.Count);
            T.Store(products.Tighten(g0), ref gValues[0], i);
            T.Store(products.Tighten(g1), ref gValues[0], i + T.Count);
        }
    }
}
