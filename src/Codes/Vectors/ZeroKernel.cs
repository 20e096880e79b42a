using System.Numerics;
using System.Runtime.InteropServices;

namespace Earshot.Codes;

/// <summary>Lists where some values are zero. The list needs <see cref="Padding"/> spare entries.</summary>
internal readonly ref struct ZeroKernel(ReadOnlySpan<int> values, Span<int> positions, ref int count) : IKernel
{
    public const int Padding = 8;

    private readonly ReadOnlySpan<int> values = values;
    private readonly Span<int> positions = positions;
    private readonly ref int count = ref count;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        if (values.Length < T.Count)
        {
            RunScalar();
            return;
        }

        ref int source = ref MemoryMarshal.GetReference(values);
        int found = 0,
            last = values.Length - T.Count;
        for (int start = 0; start < values.Length; start += 64)
        {
            ulong zeros = 0;
            int i = start;
            for (int end = Math.Min(last, start + 63); i <= end; i += T.Count)
                zeros |= T.ZeroMask(T.Load(in source, i)) << i;
            if (i < Math.Min(values.Length, start + 64))
                zeros |= T.ZeroMask(T.Load(in source, last)) >> (i - last) << i;

            // A loop that stops at the last set bit would end with a mispredicted branch. So positions are written
            // eight at a time, and the surplus ones are overwritten later or left in the padding.
            int next = found;
            found += BitOperations.PopCount(zeros);
            for (; next < found; next += Padding)
            {
                var some = positions.Slice(next, Padding);
                TakeTwo(ref zeros, start, ref some[0]);
                TakeTwo(ref zeros, start, ref some[2]);
                TakeTwo(ref zeros, start, ref some[4]);
                TakeTwo(ref zeros, start, ref some[6]);
            }
        }

        count = found;
    }

    public void RunScalar()
    {
        count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] == 0)
                positions[count++] = i;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void TakeTwo(ref ulong zeros, int start, ref int target)
    {
        target = start + BitOperations.TrailingZeroCount(zeros);
        zeros &= zeros - 1;
        Unsafe.Add(ref target, 1) = start + BitOperations.TrailingZeroCount(zeros);
        zeros &= zeros - 1;
    }
}
