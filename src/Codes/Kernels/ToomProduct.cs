namespace Earshot.Codes;

/// <summary>
/// Multiplies a row of symbols by a Toeplitz matrix with the Toom-Cook method. It suits narrow fields and a few hundred
/// symbols, and unlike a transform it needs no roots of unity. Immutable.
/// </summary>
/// <remarks>
/// Cut the input into blocks x(r) and the matrix into square blocks. The block at (r, c) depends only on c − r, so call
/// it H(c − r). Take one evaluation point a for each value of c − r, and find small matrices M(a) such that H(d) = Σ
/// a^(d+R) · M(a), where R is the last r. Block c of the product is then Σ a^c · (Σ a^(R−r) · x(r)) · M(a). That takes
/// one small product for each point, instead of one for each pair (r, c).
/// </remarks>
internal sealed unsafe class ToomProduct
{
    // The most blocks of rows, and of columns. With this limit no sum has more than 16 steps, which fits a lane in
    // every narrow field, even if the symbols are not fully reduced.
    private const int MostBlocks = 16;
    private const int WidestBlock = 32;

    // The cost of reducing and storing one panel of sums, counted in multiply-add steps.
    private const int PanelCost = 4;

    private readonly PrimeField field;
    private readonly int rowPairs;
    private readonly int points;
    private readonly int columnBlocks;

    // Each entry of these tables packs two 16-bit factors. For each point, evaluation holds the powers a^(R−r), and
    // blocks holds the diagonals of M(a), with rows half a block apart paired. For each block of the output,
    // combination holds the powers a^c.
    private readonly int[] evaluation;
    private readonly int[] blocks;
    private readonly int[] combination;

    private ToomProduct(PrimeField field, int rows, int[] diagonals, int rowBlocks, int columnBlocks)
    {
        this.field = field;
        this.columnBlocks = columnBlocks;
        rowPairs = (rowBlocks + 1) / 2;
        points = rowBlocks + columnBlocks - 1;
        int size = FactorTable.PanelWidth((int)field.Path),
            pointPairs = (points + 1) / 2;
        evaluation = new int[points * rowPairs];
        blocks = new int[points * 2 * size];
        combination = new int[columnBlocks * pointPairs];
        for (int point = 0; point < points; point++)
        {
            for (int r = 0; r < rowBlocks; r++)
                evaluation[point * rowPairs + r / 2] |= Half(field.Power(point + 1, rowBlocks - 1 - r), r % 2);
            for (int c = 0; c < columnBlocks; c++)
                combination[c * pointPairs + point / 2] |= Half(field.Power(point + 1, c), point % 2);
            int[] weights = Lagrange(point + 1);
            for (int diagonal = 1 - size; diagonal < size; diagonal++)
            {
                long sum = 0;
                for (int k = 0, at = diagonal + rows - 1 - (rowBlocks - 1) * size; k < points; k++, at += size)
                    sum += (uint)at < diagonals.Length ? weights[k] * diagonals[at] : 0;
                int slot = (2 * point + 1) * size + diagonal;
                blocks[slot] |= Half(field.FromSigned(sum), 0);
                if (diagonal < size / 2)
                    blocks[slot + size / 2] |= Half(field.FromSigned(sum), 1);
            }
        }
    }

    /// <summary>
    /// Builds the product, or returns null if the field or the size rules it out, or it would save too little over the
    /// plain product.
    /// </summary>
    /// <param name="field">The field of the symbols.</param>
    /// <param name="rows">The rows of the matrix.</param>
    /// <param name="diagonals">Its entries, from the bottom left corner to the top right.</param>
    public static ToomProduct? IfCheaper(PrimeField field, int rows, int[] diagonals)
    {
        int size = FactorTable.PanelWidth((int)field.Path),
            rowBlocks = (rows - 1) / size + 1,
            columnBlocks = (diagonals.Length - rows) / size + 1,
            points = rowBlocks + columnBlocks - 1;
        if (field.Path == SimdPath.Scalar || !field.IsNarrow || Math.Max(rowBlocks, columnBlocks) > MostBlocks)
            return null;
        int steps = points * (rowBlocks + size + columnBlocks) / 2 + 2 * points * PanelCost;
        return points < field.Prime && steps < columnBlocks * rows / 2
            ? new(field, rows, diagonals, rowBlocks, columnBlocks)
            : null;
    }

    /// <summary>
    /// Overwrites output with input times the matrix. A short input counts as padded with zeros, and the two may
    /// overlap.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Multiply<T>(ReadOnlySpan<int> input, Span<int> output)
        where T : struct, ILanes<T>
    {
        const int Area = MostBlocks * WidestBlock;
        int size = PanelSums<T>.Width;
        int* stack = stackalloc int[3 * Area + AlignedInts.Slack];
        int* symbols = AlignedInts.Within(stack),
            evaluated = symbols + Area,
            multiplied = evaluated + Area;
        input.CopyTo(new(symbols, Area));
        new Span<int>(symbols + input.Length, 2 * rowPairs * size - input.Length).Clear();
        Evaluate<T>(symbols, evaluated);
        MultiplyBlocks<T>(evaluated, multiplied);
        Combine<T>(multiplied, symbols);
        new Span<int>(symbols, output.Length).CopyTo(output);
    }

    /// <summary>
    /// Computes Σ a^(R−r) · x(r) for each point a. Each result takes half a block of ints, because symbols half a block
    /// apart are packed together.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Evaluate<T>(int* symbols, int* evaluated)
        where T : struct, ILanes<T>
    {
        int size = PanelSums<T>.Width;
        int* end = symbols + rowPairs * size;
        for (int* pairs = symbols, first = symbols; pairs < end; pairs += size, first += 2 * size)
        {
            for (nint i = 0; i < size; i += T.Count)
                T.Store(T.PairLows(T.Load(in *first, i), T.Load(in *first, size + i)), ref *pairs, i);
        }

        var products = NarrowProducts<T>.For(field);
        fixed (int* powers = evaluation)
        {
            for (int* power = powers, last = powers + evaluation.Length; power < last; evaluated += size / 2)
            {
                PanelSums<T> sums = default;
                for (int* panel = symbols; panel < end; panel += size, power++)
                    sums.Step(power, panel, 0);
                if (PanelSums<T>.HasFour)
                {
                    T.Store(Pair(products, sums.First, sums.Third), ref *evaluated, 0);
                    T.Store(Pair(products, sums.Second, sums.Fourth), ref *evaluated, T.Count);
                }
                else
                {
                    T.Store(Pair(products, sums.First, sums.Second), ref *evaluated, 0);
                }
            }
        }
    }

    /// <summary>
    /// Multiplies each point's evaluated block by M(a). The results of two consecutive points are packed into one block
    /// of ints.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MultiplyBlocks<T>(int* evaluated, int* multiplied)
        where T : struct, ILanes<T>
    {
        int size = PanelSums<T>.Width;
        var products = NarrowProducts<T>.For(field);
        fixed (int* diagonals = blocks)
        {
            int* block = diagonals + size;
            for (int point = 0; point < points; point++, evaluated += size / 2, block += 2 * size)
            {
                PanelSums<T> sums = default;
                sums.Steps(evaluated, size / 2, block, -1);
                int* target = multiplied + (point >> 1) * size;
                bool second = (point & 1) != 0;
                Deposit(products, sums.First, target, second);
                Deposit(products, sums.Second, target + T.Count, second);
                if (PanelSums<T>.HasFour)
                {
                    Deposit(products, sums.Third, target + 2 * T.Count, second);
                    Deposit(products, sums.Fourth, target + 3 * T.Count, second);
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Combine<T>(int* multiplied, int* product)
        where T : struct, ILanes<T>
    {
        int size = PanelSums<T>.Width;
        var products = NarrowProducts<T>.For(field);
        int* end = multiplied + (points + 1) / 2 * size;
        fixed (int* powers = combination)
        {
            for (int* power = powers, last = product + columnBlocks * size; product < last; product += size)
            {
                PanelSums<T> sums = default;
                for (int* panel = multiplied; panel < end; panel += size, power++)
                    sums.Step(power, panel, 0);
                T.Store(products.Reduce(sums.First, default), ref *product, 0);
                T.Store(products.Reduce(sums.Second, default), ref *product, T.Count);
                if (PanelSums<T>.HasFour)
                {
                    T.Store(products.Reduce(sums.Third, default), ref *product, 2 * T.Count);
                    T.Store(products.Reduce(sums.Fourth, default), ref *product, 3 * T.Count);
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static T Pair<T>(NarrowProducts<T> products, T low, T high)
        where T : struct, ILanes<T> =>
        T.PairLows(products.ReduceLoosely(low, default), products.ReduceLoosely(high, default));

    /// <summary>
    /// Stores a point's result in the low 16 bits of each lane, or in the high 16 for the second point of a pair. If
    /// the last point has no partner, the high bits hold garbage, which is later multiplied by zero.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static void Deposit<T>(NarrowProducts<T> products, T sum, int* target, bool second)
        where T : struct, ILanes<T>
    {
        var symbols = products.ReduceLoosely(sum, default);
        T.Store(second ? T.PairLows(T.Load(in *target, 0), symbols) : symbols, ref *target, 0);
    }

    private int Half(int symbol, int half) => (ushort)field.ToFactor(symbol) << 16 * half;

    /// <summary>The polynomial, lowest degree first, that is 1 at one point and 0 at the others.</summary>
    private int[] Lagrange(int at)
    {
        int[] terms = new int[points];
        terms[0] = 1;
        for (int other = 1; other <= points; other++)
        {
            if (other == at)
                continue;
            int scale = field.Inverse(field.Subtract(at, other));
            for (int k = points - 1; k >= 0; k--)
                terms[k] = field.FromSigned(((k > 0 ? terms[k - 1] : 0) - (long)other * terms[k]) * scale);
        }

        return terms;
    }
}
