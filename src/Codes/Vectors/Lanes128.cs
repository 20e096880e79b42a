using System.Runtime.Intrinsics;

namespace Earshot.Codes;

/// <summary>Four lanes. It uses only portable operations, so tests on x86 cover the code that runs on Arm.</summary>
internal readonly struct Lanes128 : ILanes<Lanes128>
{
    private readonly Vector128<int> bits;

    [MethodImpl(AggressiveInlining)]
    private Lanes128(Vector128<int> bits) => this.bits = bits;

    public static int Count => Vector128<int>.Count;

    public static Lanes128 Indices => new(Vector128<int>.Indices);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Broadcast(int value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Broadcast(double value) => new(Vector128.Create(value).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Load(ref readonly int source, nint offset) =>
        new(Vector128.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Load(ref readonly double source, nint offset) =>
        new(Vector128.LoadUnsafe(in source, (nuint)offset).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes128 value, ref int target, nint offset) =>
        value.bits.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public static void StoreScaled(Lanes128 value, double scale, ref double target, nint offset)
    {
        (Vector128.ConvertToDouble(Vector128.WidenLower(value.bits)) * scale).StoreUnsafe(ref target, (nuint)offset);
        (Vector128.ConvertToDouble(Vector128.WidenUpper(value.bits)) * scale).StoreUnsafe(
            ref target,
            (nuint)(offset + Count / 2)
        );
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.bits - b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.bits * b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a.bits ^ b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator >>>(Lanes128 a, int bits) => new(a.bits >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MinUnsigned(Lanes128 a, Lanes128 b) =>
        new(Vector128.Min(a.bits.AsUInt32(), b.bits.AsUInt32()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MaxUnsigned(Lanes128 a, Lanes128 b) =>
        new(Vector128.Max(a.bits.AsUInt32(), b.bits.AsUInt32()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static bool AllBelowUnsigned(Lanes128 a, Lanes128 bound) =>
        Vector128.LessThanAll(a.bits.AsUInt32(), bound.bits.AsUInt32());

    [MethodImpl(AggressiveInlining)]
    public static ulong ZeroMask(Lanes128 a) =>
        Vector128.Equals(a.bits, Vector128<int>.Zero).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 ScaleAndShift(Lanes128 a, Lanes128 scale, Lanes128 shift) =>
        new(
            Vector128
                .MultiplyAddEstimate(Vector128.ConvertToSingle(a.bits), scale.bits.AsSingle(), shift.bits.AsSingle())
                .AsInt32()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyAddPairs(Lanes128 a, Lanes128 b) =>
        new((a.bits << 16 >> 16) * (b.bits << 16 >> 16) + (a.bits >> 16) * (b.bits >> 16));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyEven(Lanes128 a, Lanes128 b) =>
        new(((a.bits.AsInt64() << 32 >> 32) * (b.bits.AsInt64() << 32 >> 32)).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 OddLanes(Lanes128 a) => new((a.bits.AsInt64() >>> 32).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 AddLongs(Lanes128 a, Lanes128 b) => new((a.bits.AsInt64() + b.bits.AsInt64()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 AddDoubles(Lanes128 a, Lanes128 b) => new((a.bits.AsDouble() + b.bits.AsDouble()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyDoubles(Lanes128 a, Lanes128 b) =>
        new((a.bits.AsDouble() * b.bits.AsDouble()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyAddDoubles(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.bits.AsDouble(), b.bits.AsDouble(), c.bits.AsDouble()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 HighHalves(Lanes128 even, Lanes128 odd) =>
        new(OddLanes(even).bits | (odd.bits & Vector128.Create(-1L << 32).AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 NarrowLongs(Lanes128 first, Lanes128 second) =>
        new(Vector128.Narrow(first.bits.AsInt64(), second.bits.AsInt64()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 NarrowInts(Lanes128 first, Lanes128 second) =>
        new(Vector128.Narrow(first.bits, second.bits).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 PairLows(Lanes128 low, Lanes128 high) =>
        new(low.bits & Vector128.Create(0xFFFF) | high.bits << 16);
}
