using System.Buffers;

namespace Earshot.Codes;

/// <summary>
/// Multiplies a row of symbols by a large Toeplitz matrix, as a cyclic convolution. It applies a
/// <see cref="NumberTransform"/> to the input, multiplies each block by a small Toeplitz matrix, and transforms back.
/// Immutable.
/// </summary>
internal sealed class TransformProduct
{
    /// <summary>
    /// The block length below which splitting further gains little, because a block already fits the widest panel of
    /// <see cref="MatrixKernel"/>.
    /// </summary>
    public const int ShortestBlock = 32;

    // Costs in vector operations for each register of symbols. StageCost covers one stage of both the forward and the
    // backward transform, and FixedCost covers the overhead of a product.
    private const int StageCost = 18;
    private const int FixedCost = 50;

    private readonly PrimeField field;
    private readonly NumberTransform transform;
    private readonly int rows;

    // The diagonals of each block's matrix, block after block, each starting from diagonal −blockLength.
    private readonly FactorTable table;

    [MethodImpl(AggressiveOptimization)]
    private TransformProduct(PrimeField field, int rows, int[] diagonals, NumberTransform transform)
    {
        this.field = field;
        this.transform = transform;
        this.rows = rows;
        int[] remainders = new int[transform.Length],
            blockDiagonals = new int[2 * transform.Length];
        diagonals.CopyTo(remainders, 0);
        transform.Forward(remainders);
        int size = transform.BlockLength,
            scale = field.Inverse(transform.Blocks);
        for (int block = 0; block < transform.Blocks; block++)
        {
            // Modulo x^size − ζ, a term that passes the end of the block wraps to its start, multiplied by ζ.
            int wrappedScale = field.Multiply(scale, transform.Root(block));
            for (int i = 0, start = block * size; i < size; i++)
            {
                blockDiagonals[2 * start + i] = field.Multiply(remainders[start + i], wrappedScale);
                blockDiagonals[2 * start + size + i] = field.Multiply(remainders[start + i], scale);
            }
        }

        table = FactorTable.Sliding(field, size + 1, blockDiagonals);
    }

    /// <summary>
    /// Builds the product with the cheapest transform that the prime allows, or returns null if the plain product costs
    /// no more.
    /// </summary>
    /// <param name="field">The field of the symbols, on a vector path.</param>
    /// <param name="rows">The rows of the matrix.</param>
    /// <param name="diagonals">Its entries, from the bottom left corner to the top right.</param>
    public static TransformProduct? IfCheaper(PrimeField field, int rows, int[] diagonals)
    {
        long rowCost = field.IsNarrow ? 1 : 4,
            least = rowCost * rows * (diagonals.Length + 1 - rows);
        (int Blocks, int Size) best = default;
        for (int blocks = 2, stages = 1; (field.Prime - 1) % blocks == 0; blocks *= 2, stages++)
        {
            int lanes = (int)field.Path,
                size = ((diagonals.Length - 1) / (blocks * lanes) + 1) * lanes,
                worked = (size + ShortestBlock - 1) & -ShortestBlock;
            long cost = (long)blocks * size * (rowCost * worked + StageCost * stages + FixedCost);
            if (cost < least)
                (least, best) = (cost, (blocks, size));
            if (size <= ShortestBlock)
                break;
        }

        return best.Blocks == 0 ? null : new(field, rows, diagonals, new(field, best.Blocks, best.Size));
    }

    /// <summary>
    /// Overwrites output with input times the matrix. A short input counts as padded with zeros, and the two may
    /// overlap.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Multiply<T>(ReadOnlySpan<int> input, Span<int> output)
        where T : struct, ILanes<T>
    {
        int size = transform.BlockLength;
        int[] rented = ArrayPool<int>.Shared.Rent(transform.Length + size + AlignedInts.Slack);
        var symbols = AlignedInts.Within(rented);
        var scratch = symbols.Slice(transform.Length, size);
        input.CopyTo(symbols);
        symbols[input.Length..transform.Length].Clear();
        transform.Forward(symbols);
        for (int start = 0; start < transform.Length; start += size)
        {
            var block = symbols.Slice(start, size);
            MatrixKernel.Multiply<T>(field, table, block, scratch, block, 2 * start);
        }

        transform.Backward(symbols);
        symbols.Slice(rows - 1, output.Length).CopyTo(output);
        ArrayPool<int>.Shared.Return(rented);
    }
}
