namespace Earshot.Codes;

/// <summary>
/// One SIMD register. Its lanes are 32-bit integers unless a member says otherwise. Kernels are generic over this
/// interface, so each loop is written once and compiled for each register width. Loads and stores check no bounds.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, ...</summary>
    static abstract T Indices { get; }

    static abstract T Broadcast(int value);

    static abstract T Broadcast(double value);

    static abstract T Load(ref readonly int source, nint offset);

    /// <summary>Loads half as many doubles as there are lanes.</summary>
    static abstract T Load(ref readonly double source, nint offset);

    static abstract void Store(T value, ref int target, nint offset);

    /// <summary>Stores every lane as a double, times <paramref name="scale"/>.</summary>
    static abstract void StoreScaled(T value, double scale, ref double target, nint offset);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator >>>(T a, int bits);

    static abstract T MinUnsigned(T a, T b);

    static abstract T MaxUnsigned(T a, T b);

    static abstract bool AllBelowUnsigned(T a, T bound);

    /// <summary>Bit i is set when lane i is zero.</summary>
    static abstract ulong ZeroMask(T a);

    /// <summary>
    /// Converts the integer lanes of a to floats, and returns the bit patterns of a · scale + shift. The lanes of scale
    /// and shift hold floats.
    /// </summary>
    static abstract T ScaleAndShift(T a, T scale, T shift);

    /// <summary>Multiplies signed 16-bit halves, and adds the two products in each lane.</summary>
    static abstract T MultiplyAddPairs(T a, T b);

    /// <summary>The same with a vector in memory, which the compiler then folds into the instruction.</summary>
    static virtual T MultiplyAddPairs(T a, ref readonly int source, nint offset) =>
        T.MultiplyAddPairs(a, T.Load(in source, offset));

    /// <summary>Signed 64-bit products of the even lanes.</summary>
    static abstract T MultiplyEven(T a, T b);

    /// <summary>Moves the odd lanes to the even places.</summary>
    static abstract T OddLanes(T a);

    static abstract T AddLongs(T a, T b);

    static abstract T AddDoubles(T a, T b);

    static abstract T MultiplyDoubles(T a, T b);

    /// <summary>a · b + c, fused where the hardware can.</summary>
    static abstract T MultiplyAddDoubles(T a, T b, T c);

    /// <summary>The upper halves of two vectors of 64-bit values, interleaved.</summary>
    static abstract T HighHalves(T even, T odd);

    /// <summary>The lower halves of two vectors of 64-bit values, in order.</summary>
    static abstract T NarrowLongs(T first, T second);

    /// <summary>Packs two vectors of values in [0, 2^15) into one vector of 16-bit values, in order.</summary>
    static abstract T NarrowInts(T first, T second);

    /// <summary>
    /// Packs two 16-bit values into each lane: the low half of <paramref name="low"/> at the bottom, and the low half
    /// of <paramref name="high"/> at the top.
    /// </summary>
    static abstract T PairLows(T low, T high);
}
