using System.Runtime.InteropServices;

namespace Earshot.Codes.Kernels;

/// <summary>Adds one run of symbols to another of the same length, or subtracts it.</summary>
internal readonly ref struct SumKernel(Span<int> sum, ReadOnlySpan<int> word, int prime, bool subtract) : IKernel
{
    private readonly Span<int> sum = sum;
    private readonly ReadOnlySpan<int> word = word;

    [MethodImpl(AggressiveOptimization)]
    public void Run<T>() where T : struct, ILanes<T>
    {
        ref int target = ref MemoryMarshal.GetReference(sum);
        ref int source = ref MemoryMarshal.GetReference(word);
        var p = T.Broadcast(prime);
        nint i = 0, last = sum.Length - T.Count;
        if (subtract)
        {
            for (; i <= last; i += T.Count)
                T.Store(Residues.Lift(T.Load(in target, i) - T.Load(in source, i), p), ref target, i);
        }
        else
        {
            for (; i <= last; i += T.Count)
                T.Store(Residues.Add(T.Load(in target, i), T.Load(in source, i), p), ref target, i);
        }

        RunFrom((int)i);
    }

    public void RunScalar() => RunFrom(0);

    [MethodImpl(AggressiveInlining)]
    private void RunFrom(int start)
    {
        for (int i = start; i < sum.Length; i++)
            sum[i] = Residues.Lift(sum[i] - (subtract ? word[i] : prime - word[i]), prime);
    }
}
