using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Earshot.Codes;

/// <summary>
/// Bit packing on AVX2. Eight symbols of b bits fill exactly b bytes, so the same shuffle serves every group of eight.
/// Each method returns how many symbols it handled, a multiple of eight, and <see cref="SymbolPacking"/> does the rest.
/// </summary>
internal static class PackingKernel
{
    // Pack joins two symbols by multiplying one by 2^bits, which must fit a signed 16-bit integer.
    private const int WidestPairedSymbol = 14;

    // Unpack loads each symbol from a byte boundary, so the symbol and up to seven bits before it must fit 32 bits.
    private const int WidestUnpackedSymbol = 25;

    [MethodImpl(AggressiveInlining)]
    public static int Unpack(ReadOnlySpan<byte> bytes, int bits, int prime, Span<int> symbols, out bool inField)
    {
        inField = true;
        if (bits > WidestUnpackedSymbol)
            return 0;

        // Each half of the register loads from the byte in which its first symbol starts.
        int upperByte = bits >> 1,
            i = 0;
        var starts =
            Vector256<int>.Indices * bits - Vector256.Create(Vector128<int>.Zero, Vector128.Create(8 * upperByte));
        var gather = ((starts >>> 3) * 0x01010101 + Vector256.Create(0x03020100)).AsByte();
        var shifts = (starts & Vector256.Create(7)).AsUInt32();
        Vector256<uint> mask = Vector256.Create((1u << bits) - 1),
            largest = default;
        ref byte source = ref MemoryMarshal.GetReference(bytes);
        ref int target = ref MemoryMarshal.GetReference(symbols);
        for (
            nint at = 0, last = bytes.Length - 16 - upperByte;
            at <= last && i <= symbols.Length - 8;
            at += bits, i += 8
        )
        {
            var packed = Vector256.Create(
                Vector128.LoadUnsafe(ref source, (nuint)at),
                Vector128.LoadUnsafe(ref source, (nuint)(at + upperByte))
            );
            var group = Avx2.ShiftRightLogicalVariable(Avx2.Shuffle(packed, gather).AsUInt32(), shifts) & mask;
            largest = Vector256.Max(largest, group);
            group.AsInt32().StoreUnsafe(ref target, (uint)i);
        }

        inField = Vector256.LessThanAll(largest, Vector256.Create((uint)prime));
        return i;
    }

    /// <summary>
    /// Packs symbols by joining neighbours in three rounds: into pairs by a multiplication, into fours by shifts, and
    /// into eights by a byte shuffle.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static int Pack(ReadOnlySpan<int> symbols, int bits, Span<byte> bytes)
    {
        if (bits > WidestPairedSymbol)
            return 0;
        var pairing = Vector256.Create(1 | 1 << bits + 16).AsInt16();
        var lowerPair = Vector256.Create((ulong)uint.MaxValue);
        var pairBits = Vector256.Create((ulong)(2 * bits));
        var lowerFour = Vector256.Create(ulong.MaxValue, 0, ulong.MaxValue, 0);

        // When the width is odd, the upper four symbols of a group start in the middle of a byte, so they are shifted
        // by 4 bits. The shift by 64 clears the lower four symbols.
        var nudge = Vector256.Create(Vector128.Create(64, (ulong)(bits & 1) * 4));
        var lower = Vector256.Create(
            Vector128.Min(
                Vector128<byte>.Indices + Vector128.Create((byte)(8 - (bits >> 1))),
                Vector128.Create((byte)15)
            )
        );
        ref int source = ref MemoryMarshal.GetReference(symbols);
        ref byte target = ref MemoryMarshal.GetReference(bytes);
        int i = 0;
        for (
            nint at = 0, last = bytes.Length - 16 - bits;
            at <= last && i <= symbols.Length - 16;
            at += 2 * bits, i += 16
        )
        {
            var shorts = Avx2.PackUnsignedSaturate(
                Vector256.LoadUnsafe(ref source, (uint)i),
                Vector256.LoadUnsafe(ref source, (uint)i + 8)
            );
            var pairs = Avx2.MultiplyAddAdjacent(shorts.AsInt16(), pairing).AsUInt64();
            var fours = Avx2.Permute4x64(
                pairs & lowerPair | Avx2.ShiftLeftLogicalVariable(pairs >> 32, pairBits),
                0b11_01_10_00
            );
            var eights =
                (fours & lowerFour).AsByte()
                | Avx2.Shuffle(Avx2.ShiftLeftLogicalVariable(fours, nudge).AsByte(), lower);

            // Each store runs past its group, into bytes that the next group overwrites.
            eights.GetLower().StoreUnsafe(ref target, (nuint)at);
            eights.GetUpper().StoreUnsafe(ref target, (nuint)(at + bits));
        }

        return i;
    }
}
