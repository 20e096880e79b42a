using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Earshot.Codes;

/// <summary>
/// Sixteen lanes, on AVX-512. Without AVX-512 they are emulated slowly, so any machine can test this width.
/// </summary>
internal readonly struct Lanes512 : ILanes<Lanes512>
{
    private readonly Vector512<int> bits;

    [MethodImpl(AggressiveInlining)]
    private Lanes512(Vector512<int> bits) => this.bits = bits;

    public static int Count => Vector512<int>.Count;

    public static Lanes512 Indices => new(Vector512<int>.Indices);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Broadcast(int value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Broadcast(double value) => new(Vector512.Create(value).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Load(ref readonly int source, nint offset) =>
        new(Vector512.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Load(ref readonly double source, nint offset) =>
        new(Vector512.LoadUnsafe(in source, (nuint)offset).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes512 value, ref int target, nint offset) =>
        value.bits.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public static void StoreScaled(Lanes512 value, double scale, ref double target, nint offset)
    {
        (Vector512.ConvertToDouble(Vector512.WidenLower(value.bits)) * scale).StoreUnsafe(ref target, (nuint)offset);
        (Vector512.ConvertToDouble(Vector512.WidenUpper(value.bits)) * scale).StoreUnsafe(
            ref target,
            (nuint)(offset + Count / 2)
        );
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.bits - b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.bits * b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.bits ^ b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator >>>(Lanes512 a, int bits) => new(a.bits >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MinUnsigned(Lanes512 a, Lanes512 b) =>
        new(Vector512.Min(a.bits.AsUInt32(), b.bits.AsUInt32()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MaxUnsigned(Lanes512 a, Lanes512 b) =>
        new(Vector512.Max(a.bits.AsUInt32(), b.bits.AsUInt32()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static bool AllBelowUnsigned(Lanes512 a, Lanes512 bound) =>
        Vector512.LessThanAll(a.bits.AsUInt32(), bound.bits.AsUInt32());

    [MethodImpl(AggressiveInlining)]
    public static ulong ZeroMask(Lanes512 a) =>
        Vector512.Equals(a.bits, Vector512<int>.Zero).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 ScaleAndShift(Lanes512 a, Lanes512 scale, Lanes512 shift) =>
        new(
            Vector512
                .MultiplyAddEstimate(Vector512.ConvertToSingle(a.bits), scale.bits.AsSingle(), shift.bits.AsSingle())
                .AsInt32()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyAddPairs(Lanes512 a, Lanes512 b) =>
        Avx512BW.IsSupported
            ? new(Avx512BW.MultiplyAddAdjacent(a.bits.AsInt16(), b.bits.AsInt16()))
            : new((a.bits << 16 >> 16) * (b.bits << 16 >> 16) + (a.bits >> 16) * (b.bits >> 16));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyEven(Lanes512 a, Lanes512 b) =>
        Avx512F.IsSupported
            ? new(Avx512F.Multiply(a.bits, b.bits).AsInt32())
            : new(((a.bits.AsInt64() << 32 >> 32) * (b.bits.AsInt64() << 32 >> 32)).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 OddLanes(Lanes512 a) => new((a.bits.AsInt64() >>> 32).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 AddLongs(Lanes512 a, Lanes512 b) => new((a.bits.AsInt64() + b.bits.AsInt64()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 AddDoubles(Lanes512 a, Lanes512 b) => new((a.bits.AsDouble() + b.bits.AsDouble()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyDoubles(Lanes512 a, Lanes512 b) =>
        new((a.bits.AsDouble() * b.bits.AsDouble()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyAddDoubles(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.bits.AsDouble(), b.bits.AsDouble(), c.bits.AsDouble()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 HighHalves(Lanes512 even, Lanes512 odd) =>
        new(OddLanes(even).bits | (odd.bits & Vector512.Create(-1L << 32).AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 NarrowLongs(Lanes512 first, Lanes512 second) =>
        new(Vector512.Narrow(first.bits.AsInt64(), second.bits.AsInt64()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 NarrowInts(Lanes512 first, Lanes512 second) =>
        new(Vector512.Narrow(first.bits, second.bits).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 PairLows(Lanes512 low, Lanes512 high) =>
        new(low.bits & Vector512.Create(0xFFFF) | high.bits << 16);
}
