using System.Runtime.InteropServices;

namespace Earshot.Codes;

/// <summary>An incomplete number-theoretic transform, the finite field's counterpart of an FFT. Immutable.</summary>
/// <remarks>
/// It splits a polynomial modulo x^length − 1 into blocks: its remainders modulo x^blockLength − ζ, for each ζ whose
/// power <see cref="Blocks"/> is 1. Stopping at blocks has two advantages. Only the number of blocks has to divide
/// p − 1, and every butterfly combines whole vector registers, never lanes of the same one.
/// </remarks>
internal sealed class NumberTransform
{
    private readonly PrimeField field;
    private readonly Twiddle[] forward;
    private readonly Twiddle[] backward;

    /// <param name="field">The field of the symbols.</param>
    /// <param name="blocks">A power of two, from 2 up, that divides p − 1.</param>
    /// <param name="blockLength">A multiple of the lanes of the field's path.</param>
    public NumberTransform(PrimeField field, int blocks, int blockLength)
    {
        this.field = field;
        Blocks = blocks;
        BlockLength = blockLength;
        forward = Twiddles(field.PrimitiveRoot);
        backward = Twiddles(field.Inverse(field.PrimitiveRoot));
    }

    public int Blocks { get; }

    public int BlockLength { get; }

    public int Length => Blocks * BlockLength;

    /// <summary>The root of unity ζ for which the block is the remainder modulo x^blockLength − ζ.</summary>
    public int Root(int block) => field.FromSigned(forward[block / 2].Factor * (block % 2 == 0 ? 1 : -1));

    /// <summary>Transforms in place, from coefficients (lowest degree first) to the blocks of remainders.</summary>
    public void Forward(Span<int> symbols) => Simd.Run(field.Path, new Stages(this, symbols[..Length], false));

    /// <summary>
    /// The inverse transform, in place and unscaled: it gives the coefficients times <see cref="Blocks"/>.
    /// </summary>
    public void Backward(Span<int> symbols) => Simd.Run(field.Path, new Stages(this, symbols[..Length], true));

    /// <summary>
    /// The twiddle factors in bit-reversed order, so that entry k serves the kth group of butterflies in every stage.
    /// </summary>
    private Twiddle[] Twiddles(int generator)
    {
        int[] roots = new int[Blocks / 2];
        roots[0] = 1;
        for (int known = 1; known < roots.Length; known *= 2)
        {
            int root = field.Power(generator, (field.Prime - 1) / (4 * known));
            for (int k = 0; k < known; k++)
                roots[known + k] = field.Multiply(roots[k], root);
        }

        var twiddles = new Twiddle[roots.Length];
        for (int k = 0; k < roots.Length; k++)
            twiddles[k] = new(field.ToSigned(roots[k]), field.Prime);
        return twiddles;
    }

    /// <summary>A signed factor w, with ⌈2^32 · w/p⌉ for Shoup's multiplication.</summary>
    private readonly struct Twiddle(int factor, int prime)
    {
        public readonly int Factor = factor;
        public readonly int Quotient = (int)((((long)factor << 32) + (factor > 0 ? prime - 1 : 0)) / prime);
    }

    private readonly ref struct Stages(NumberTransform transform, Span<int> symbols, bool isBackward) : IKernel
    {
        private readonly Span<int> symbols = symbols;

        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var prime = T.Broadcast(transform.field.Prime);
            var twiddles = isBackward ? transform.backward : transform.forward;
            for (int stage = 1; stage < transform.Blocks; stage *= 2)
            {
                int groups = Groups(stage);
                nint half = symbols.Length / (2 * groups);
                for (int group = 0; group < groups; group++)
                {
                    ref int low = ref Unsafe.Add(ref MemoryMarshal.GetReference(symbols), 2 * half * group);
                    ref int high = ref Unsafe.Add(ref low, half);
                    T factor = T.Broadcast(twiddles[group].Factor),
                        quotient = T.Broadcast(twiddles[group].Quotient);
                    if (isBackward)
                    {
                        for (nint i = 0; i < half; i += T.Count)
                        {
                            T a = T.Load(in low, i),
                                b = T.Load(in high, i);
                            T.Store(Residues.Add(a, b, prime), ref low, i);
                            T.Store(Multiply(Residues.Lift(a - b, prime), factor, quotient, prime), ref high, i);
                        }
                    }
                    else
                    {
                        for (nint i = 0; i < half; i += T.Count)
                        {
                            T a = T.Load(in low, i),
                                b = Multiply(T.Load(in high, i), factor, quotient, prime);
                            T.Store(Residues.Add(a, b, prime), ref low, i);
                            T.Store(Residues.Lift(a - b, prime), ref high, i);
                        }
                    }
                }
            }
        }

        public void RunScalar()
        {
            var field = transform.field;
            for (int stage = 1; stage < transform.Blocks; stage *= 2)
            {
                int half = symbols.Length / (2 * Groups(stage));
                for (int group = 0; group < Groups(stage); group++)
                {
                    int factor = field.FromSigned((isBackward ? transform.backward : transform.forward)[group].Factor);
                    for (int i = 2 * half * group; i < 2 * half * group + half; i++)
                    {
                        int a = symbols[i],
                            b = isBackward ? symbols[i + half] : field.Multiply(symbols[i + half], factor);
                        symbols[i] = field.Add(a, b);
                        symbols[i + half] = field.Multiply(field.Subtract(a, b), isBackward ? factor : 1);
                    }
                }
            }
        }

        /// <summary>
        /// Shoup's multiplication modulo p. The estimated quotient is exact or one too large, so the remainder lies in
        /// (−p, p) and needs one correction.
        /// </summary>
        [MethodImpl(AggressiveInlining)]
        private static T Multiply<T>(T symbols, T factor, T quotient, T prime)
            where T : struct, ILanes<T>
        {
            var turns = T.HighHalves(T.MultiplyEven(symbols, quotient), T.MultiplyEven(T.OddLanes(symbols), quotient));
            return Residues.Lift(symbols * factor - turns * prime, prime);
        }

        [MethodImpl(AggressiveInlining)]
        private int Groups(int stage) => isBackward ? transform.Blocks / (2 * stage) : stage;
    }
}
