using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace Earshot.Codes;

/// <summary>
/// Arithmetic modulo a prime p of up to 2^31 − 1. The field's elements are called symbols, and are integers in [0, p).
/// The arithmetic does not check that its arguments are in that range. Thread-safe.
/// </summary>
/// <remarks>
/// Codes, quantisers and nodes all compute through a field; <see cref="AddTo"/> is what sums two codewords. The field
/// also holds the constants of the vector kernels, which have two forms. A narrow field (p up to 8191) multiplies
/// 16-bit symbols, two to a 32-bit lane. A wide field uses 64-bit products and Montgomery reduction.
/// </remarks>
public sealed class PrimeField
{
    // Above this prime, a 32-bit lane overflows after so few products that 16-bit arithmetic is no longer faster.
    private const int LargestNarrowPrime = 8191;

    private readonly ulong barrettReciprocal;
    private readonly int montgomeryScale;
    private readonly int factorUnscale;
    private int primitiveRoot;

    /// <summary>The field of <paramref name="prime"/> elements.</summary>
    /// <exception cref="CodeParameterException">The number is not a prime.</exception>
    public PrimeField(int prime)
        : this(prime, Simd.Best) { }

    /// <summary>A field whose kernels all use the given instruction set, so that tests can compare the sets.</summary>
    internal PrimeField(int prime, SimdPath path)
    {
        Check(prime);
        Prime = prime;
        Path = path;
        SymbolBits = BitsFor(prime);
        barrettReciprocal = ulong.MaxValue / (uint)prime;
        montgomeryScale = (int)((1L << 32) % prime);
        factorUnscale = IsNarrow ? 1 : Inverse(montgomeryScale);
        Reciprocal = 1f / prime;

        // Newton's iteration for 1/p modulo 2^32. An odd number is its own inverse in the lowest three bits, and each
        // step doubles the number of correct bits.
        InverseModuloWord = prime;
        for (int step = 0; step < 4; step++)
            InverseModuloWord *= 2 - prime * InverseModuloWord;

        // In a narrow field each step adds less than p². The sum must fit an int, and its quotient by p must stay under
        // 2^21 for the float reduction to be accurate. In a wide field each step adds at most (p − 1)²/4, and the upper
        // 32 bits of the sum must stay under p.
        StepsPerSum = (int)(
            IsNarrow ? Math.Min(int.MaxValue, (long)prime << 21) / (prime * prime) : (1L << 34) / (prime - 1)
        );
    }

    /// <summary>The number of elements, p.</summary>
    public int Prime { get; }

    /// <summary>The bits that one symbol takes: ⌈log₂ p⌉.</summary>
    public int SymbolBits { get; }

    /// <summary>The smallest primitive root: an element whose powers give every nonzero symbol.</summary>
    public int PrimitiveRoot => primitiveRoot != 0 ? primitiveRoot : primitiveRoot = FindPrimitiveRoot();

    internal SimdPath Path { get; }

    internal bool IsNarrow => Prime <= LargestNarrowPrime;

    internal float Reciprocal { get; }

    /// <summary>1/p modulo 2^32.</summary>
    internal int InverseModuloWord { get; }

    /// <summary>
    /// How many multiply-add steps of a matrix product a vector lane can accumulate before the sum must be reduced
    /// modulo p.
    /// </summary>
    internal int StepsPerSum { get; }

    /// <summary>Whether a number is prime, by trial division: quick up to about 2^40.</summary>
    public static bool IsPrime(long number)
    {
        if (number < 4 || number % 2 == 0 || number % 3 == 0)
            return number is 2 or 3;
        for (long divisor = 5, last = (long)Math.Sqrt(number) + 1; divisor <= last; divisor += 6)
        {
            if (number % divisor == 0 || number % (divisor + 2) == 0)
                return false;
        }

        return true;
    }

    /// <summary>The smallest prime that is at least <paramref name="atLeast"/>.</summary>
    /// <exception cref="CodeParameterException">It would exceed 2^31 − 1.</exception>
    public static int NextPrime(long atLeast)
    {
        if (atLeast > int.MaxValue)
        {
            throw new CodeParameterException(
                "p",
                $"A prime of at least {atLeast} is needed, and the largest supported is {int.MaxValue}.",
                "Use a coarser resolution, a narrower range or fewer nodes."
            );
        }

        int candidate = (int)Math.Max(atLeast, 2);
        while (!IsPrime(candidate))
            candidate++;
        return candidate;
    }

    /// <summary>a + b.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Add(int a, int b) => Residues.Lift(a - Prime + b, Prime);

    /// <summary>a − b.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Subtract(int a, int b) => Residues.Lift(a - b, Prime);

    /// <summary>a · b.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Multiply(int a, int b) => Reduce((ulong)(uint)a * (uint)b);

    /// <summary>1 / a.</summary>
    /// <exception cref="DivideByZeroException">The symbol is zero.</exception>
    [MethodImpl(AggressiveOptimization)]
    public int Inverse(int a)
    {
        // The extended Euclidean algorithm. Throughout, remainder ≡ multiplier · a modulo p.
        uint previous = (uint)Prime,
            remainder = (uint)a;
        int previousMultiplier = 0,
            multiplier = 1;
        while (remainder != 1)
        {
            uint quotient = previous / remainder;
            (previous, remainder) = (remainder, previous - quotient * remainder);
            (previousMultiplier, multiplier) = (multiplier, previousMultiplier - (int)quotient * multiplier);
        }

        return Residues.Lift(multiplier, Prime);
    }

    /// <summary>Raises a symbol to a power, which may be negative.</summary>
    public int Power(int a, long exponent)
    {
        int result = 1;
        for (
            int square = exponent < 0 ? Inverse(a) : a;
            exponent != 0;
            exponent /= 2, square = Multiply(square, square)
        )
        {
            if (exponent % 2 != 0)
                result = Multiply(result, square);
        }

        return result;
    }

    /// <summary>Reduces any integer, positive or negative, modulo p to a symbol in [0, p).</summary>
    [MethodImpl(AggressiveInlining)]
    public int FromSigned(long value)
    {
        // Avoids a branch on the sign. A negative value is complemented to −value − 1 and reduced. Complementing the
        // result gives a number in [−p, 0) that is congruent to the value.
        long sign = value >> 63;
        return Residues.Lift(Reduce((ulong)(value ^ sign)) ^ (int)sign, Prime);
    }

    /// <summary>The integer in [−(p−1)/2, (p−1)/2] that a symbol stands for.</summary>
    [MethodImpl(AggressiveInlining)]
    public int ToSigned(int symbol) => symbol - ((((Prime - 1) >> 1) - symbol) >> 31 & Prime);

    /// <summary>
    /// Adds <paramref name="word"/> to <paramref name="sum"/>, symbol by symbol. Their lengths must match.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddTo(Span<int> sum, ReadOnlySpan<int> word)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(word.Length, sum.Length);
        Simd.Run(Path, new SumKernel(sum, word, Prime, subtract: false));
    }

    /// <summary>
    /// Subtracts <paramref name="word"/> from <paramref name="sum"/>, symbol by symbol. Their lengths must match.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void SubtractFrom(Span<int> sum, ReadOnlySpan<int> word)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(word.Length, sum.Length);
        Simd.Run(Path, new SumKernel(sum, word, Prime, subtract: true));
    }

    internal static int BitsFor(int prime) => BitOperations.Log2((uint)prime - 1) + 1;

    [MethodImpl(AggressiveInlining)]
    internal bool AllBelow(ReadOnlySpan<int> symbols, int bound)
    {
        bool inRange = false;
        Simd.Run(Path, new RangeKernel(symbols, bound, ref inRange));
        return inRange;
    }

    [MethodImpl(AggressiveInlining)]
    internal void CheckSymbols(
        ReadOnlySpan<int> symbols,
        [CallerArgumentExpression(nameof(symbols))] string? name = null
    )
    {
        if (!AllBelow(symbols, Prime))
            throw OutsideField(name);
    }

    /// <summary>
    /// Converts a symbol to a factor, the form in which the kernels take a constant multiplier. A factor is signed, and
    /// in a wide field it is multiplied by 2^32 to cancel the division in Montgomery reduction.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal int ToFactor(int symbol) => ToSigned(IsNarrow ? symbol : Multiply(symbol, montgomeryScale));

    /// <summary>The inverse of <see cref="ToFactor"/>.</summary>
    internal int FromFactor(int factor) => Multiply(Residues.Lift(factor, Prime), factorUnscale);

    internal int Divide(int a, int b) => Multiply(a, Inverse(b));

    /// <summary>1, a, a², ...</summary>
    internal int[] Powers(int a, int count)
    {
        int[] powers = new int[count];
        for (int i = 0, power = 1; i < count; i++, power = Multiply(power, a))
            powers[i] = power;
        return powers;
    }

    /// <summary>
    /// Barrett reduction modulo p. For a value under 2^63 the estimated quotient is exact or one too small, so one
    /// correction is enough.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private int Reduce(ulong value)
    {
        ulong quotient = Bmi2.X64.IsSupported
            ? Bmi2.X64.MultiplyNoFlags(value, barrettReciprocal)
            : Math.BigMul(value, barrettReciprocal, out _);
        return Residues.Lift((int)value - Prime - (int)quotient * Prime, Prime);
    }

    private ArgumentException OutsideField(string? name) =>
        new($"Every symbol must lie between 0 and {Prime - 1}.", name);

    private int FindPrimitiveRoot()
    {
        var factors = new List<int>();
        int rest = Prime - 1;
        for (int divisor = 2; divisor <= rest / divisor; divisor++)
        {
            for (; rest % divisor == 0; rest /= divisor)
                factors.Add(divisor);
        }

        if (rest > 1)
            factors.Add(rest);
        int root = 1;
        while (factors.Exists(factor => Power(root, (Prime - 1) / factor) == 1))
            root++;
        return root;
    }

    internal static void Check(int p)
    {
        if (!IsPrime(p))
            throw new CodeParameterException("p", $"p = {p} is not a prime.", $"Use a prime, such as {NextPrime(p)}.");
    }
}
