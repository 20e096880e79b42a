using System.Buffers;

namespace Earshot.Codes;

/// <summary>
/// A Toeplitz matrix (one that is constant along each diagonal) with scaled rows and columns: entry (r, c) is
/// rowScale(r) · diagonal(c − r) · columnScale(c). Immutable.
/// </summary>
/// <remarks>
/// <para>
/// The matrices for encoding, syndromes, the decoder's root search and <see cref="MixingMap"/> all have this form, so
/// the codec does most of its work in <see cref="Multiply"/>.
/// </para>
/// <para>
/// The constructor picks a method to suit the size and the field: <see cref="ShortProduct"/> or
/// <see cref="MatrixKernel"/> for the plain product, <see cref="ToomProduct"/> for a few hundred symbols, or
/// <see cref="TransformProduct"/> for more. All give the same symbols. Only small matrices are stored in full, so
/// memory grows with rows plus columns and not with their product.
/// </para>
/// </remarks>
internal sealed class ToeplitzMatrix
{
    private const int MostDenseEntries = 1 << 18;
    private const int MostStackSymbols = 1024;

    private readonly PrimeField field;
    private readonly int rows;
    private readonly int columns;
    private readonly int[] diagonals;

    // The scales in the form that PrimeField.ToFactor gives. Null when they are all 1, or are already multiplied into
    // the stored matrix.
    private readonly int[]? rowScales;
    private readonly int[]? columnScales;

    // The method of multiplication. Exactly one of these is set, except on the scalar path, which sets none and works
    // from the matrix's definition.
    private readonly ShortProduct? shortProduct;
    private readonly ToomProduct? toom;
    private readonly FactorTable? table;
    private readonly TransformProduct? transforms;

    /// <summary>A square matrix with no scales.</summary>
    public ToeplitzMatrix(PrimeField field, int size, Func<int, int> diagonal)
    {
        this.field = field;
        rows = columns = size;
        diagonals = Tabulate(1 - size, size, diagonal);
        toom = ToomProduct.IfCheaper(field, rows, diagonals);
        (transforms, table) = AlongDiagonals();
    }

    public ToeplitzMatrix(
        PrimeField field,
        int rows,
        int columns,
        Func<int, int> rowScale,
        Func<int, int> diagonal,
        Func<int, int> columnScale
    )
    {
        this.field = field;
        this.rows = rows;
        this.columns = columns;
        diagonals = Tabulate(1 - rows, columns, diagonal);
        rowScales = Tabulate(0, rows, rowScale);
        columnScales = Tabulate(0, columns, columnScale);
        toom = ToomProduct.IfCheaper(field, rows, diagonals);
        if (toom is null && field.Path != SimdPath.Scalar && (long)rows * columns <= MostDenseEntries)
        {
            shortProduct = ShortProduct.IfFits(field, rowScales, diagonals, columnScales);
            table = shortProduct is null ? FactorTable.Dense(field, rowScales, diagonals, columnScales) : null;
            rowScales = columnScales = null;
            return;
        }

        (transforms, table) = AlongDiagonals();
        rowScales = Array.ConvertAll(rowScales, field.ToFactor);
        columnScales = Array.ConvertAll(columnScales, field.ToFactor);
    }

    public bool UsesTransforms => transforms is not null;

    public bool UsesToomCook => toom is not null;

    /// <summary>
    /// The matrix that evaluates a polynomial, given lowest degree first, at the point first · ratio^c for each column
    /// c.
    /// </summary>
    public static ToeplitzMatrix Vandermonde(PrimeField field, int terms, int points, int first, int ratio)
    {
        // Bluestein's identity, rc = C(c, 2) + C(r + 1, 2) − C(c − r, 2), splits the entry ratio^(rc) into a column
        // scale, a row scale and a diagonal. C is the binomial coefficient.
        var rising = new PowerSeries(field, ratio, Math.Max(terms, points));
        var falling = new PowerSeries(field, field.Inverse(ratio), Math.Max(terms, points));
        int[] offsets = field.Powers(first, terms);
        return new(
            field,
            terms,
            points,
            r => field.Multiply(offsets[r], rising.Chirp(r + 1)),
            falling.Chirp,
            rising.Chirp
        );
    }

    /// <summary>
    /// Overwrites output with input times this. A short input counts as padded with zeros; the two may overlap.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Multiply(scoped ReadOnlySpan<int> input, Span<int> output)
    {
        if (input.Length > rows || output.Length != columns)
            throw new ArgumentException("The vectors do not fit the matrix.");
        if (shortProduct is not null)
            shortProduct.Multiply(input, output);
        else
            MultiplyWithScratch(input, output);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MultiplyWithScratch(scoped ReadOnlySpan<int> input, Span<int> output)
    {
        int[]? rented = input.Length > MostStackSymbols ? ArrayPool<int>.Shared.Rent(input.Length) : null;
        Unsafe.SkipInit(out StackSymbols stack);
        var scratch = (rented ?? (Span<int>)stack)[..input.Length];
        if (rowScales is not null)
        {
            Scale(input, rowScales, scratch);
            input = scratch;
        }

        Simd.Run(field.Path, new Product(this, input, scratch, output));
        if (columnScales is not null)
            Scale(output, columnScales, output);
        if (rented is not null)
            ArrayPool<int>.Shared.Return(rented);
    }

    private static int[] Tabulate(int start, int end, Func<int, int> entry)
    {
        int[] values = new int[end - start];
        for (int i = 0; i < values.Length; i++)
            values[i] = entry(start + i);
        return values;
    }

    private (TransformProduct?, FactorTable?) AlongDiagonals() =>
        field.Path == SimdPath.Scalar || toom is not null ? (null, null)
        : TransformProduct.IfCheaper(field, rows, diagonals) is { } cheaper ? (cheaper, null)
        : (null, FactorTable.Sliding(field, rows, diagonals));

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Scale(ReadOnlySpan<int> symbols, int[] factors, Span<int> scaled) =>
        Simd.Run(field.Path, new ScaleKernel(field, symbols, factors, scaled));

    [InlineArray(MostStackSymbols)]
    private struct StackSymbols
    {
        private int element;
    }

    private readonly ref struct Product(
        ToeplitzMatrix matrix,
        ReadOnlySpan<int> input,
        Span<int> scratch,
        Span<int> output
    ) : IKernel
    {
        private readonly ReadOnlySpan<int> input = input;
        private readonly Span<int> scratch = scratch;
        private readonly Span<int> output = output;

        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            if (matrix.table is { } table)
                MatrixKernel.Multiply<T>(matrix.field, table, input, scratch, output);
            else if (matrix.toom is { } toom)
                toom.Multiply<T>(input, output);
            else
                matrix.transforms!.Multiply<T>(input, output);
        }

        public void RunScalar()
        {
            input.CopyTo(scratch);
            for (int column = 0; column < output.Length; column++)
            {
                long sum = 0;
                for (int row = 0; row < scratch.Length; row++)
                    sum += (long)scratch[row] * matrix.diagonals[column - row + matrix.rows - 1] % matrix.field.Prime;
                output[column] = (int)(sum % matrix.field.Prime);
            }
        }
    }
}
