using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

[module: SkipLocalsInit]

namespace Earshot.Codes;

/// <summary>The instruction set that kernels use. Each value is the number of 32-bit lanes in its registers.</summary>
internal enum SimdPath
{
    Scalar = 1,
    Portable = 4,
    Avx2 = 8,
    Avx512 = 16,
}

/// <summary>
/// An inner loop in two forms that give the same result: a vectorised one, and a plain scalar reference. The vector
/// form is never inlined, so that the JIT compiles only the width in use, and optimises it from the first call.
/// </summary>
internal interface IKernel
{
    void Run<T>()
        where T : struct, ILanes<T>;

    void RunScalar();
}

/// <summary>Picks the widest instruction set that the processor supports, and runs kernels on a given set.</summary>
internal static class Simd
{
    /// <summary>Adding 1.5 · 2^23 rounds a small float to an integer and leaves that in its low bits.</summary>
    public const float SingleRounder = 3 << 22;

    /// <summary>The same for doubles.</summary>
    public const double DoubleRounder = 3L << 51;

    public static SimdPath Best
    {
        [MethodImpl(AggressiveInlining)]
        get =>
            Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? SimdPath.Avx512
            : Avx2.IsSupported ? SimdPath.Avx2
            : Vector128.IsHardwareAccelerated ? SimdPath.Portable
            : SimdPath.Scalar;
    }

    /// <summary>Whether the path can be forced here, in hardware or through the runtime's emulation.</summary>
    public static bool CanRun(SimdPath path) => path != SimdPath.Avx2 || Avx2.IsSupported;

    [MethodImpl(AggressiveInlining)]
    public static void Run<TKernel>(SimdPath path, TKernel kernel)
        where TKernel : IKernel, allows ref struct
    {
        if (path == SimdPath.Avx2)
            kernel.Run<Lanes256>();
        else if (path == SimdPath.Avx512)
            kernel.Run<Lanes512>();
        else if (path == SimdPath.Portable)
            kernel.Run<Lanes128>();
        else
            kernel.RunScalar();
    }
}
