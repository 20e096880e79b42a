using System.Buffers.Binary;
using System.Runtime.Intrinsics.X86;

namespace Earshot.Codes;

/// <summary>
/// Packs symbols into bytes for transmission, and unpacks them. Each symbol takes the same 1 to 31 bits, lowest bit
/// first, and the last byte is padded with zeros.
/// </summary>
internal static class SymbolPacking
{
    [MethodImpl(AggressiveInlining)]
    public static int ByteCount(int symbols, int bits) => checked((int)(((long)symbols * bits + 7) >> 3));

    /// <summary>Overwrites the first <see cref="ByteCount"/> bytes. Every symbol must fit its bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Pack(ReadOnlySpan<int> symbols, int bits, Span<byte> bytes) =>
        Pack(symbols, bits, bytes, Simd.Best);

    [MethodImpl(AggressiveOptimization)]
    public static void Pack(ReadOnlySpan<int> symbols, int bits, Span<byte> bytes, SimdPath path)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bits, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits, 31);
        bytes = bytes[..ByteCount(symbols.Length, bits)];
        int done = HasKernel(path) ? PackingKernel.Pack(symbols, bits, bytes) : 0;
        ulong pending = 0;
        int held = 0,
            written = done / 8 * bits;
        foreach (int symbol in symbols[done..])
        {
            pending |= (ulong)(uint)symbol << held;
            if ((held += bits) < 32)
                continue;
            BinaryPrimitives.WriteUInt32LittleEndian(bytes[written..], (uint)pending);
            (pending, held, written) = (pending >> 32, held - 32, written + 4);
        }

        for (; written < bytes.Length; pending >>= 8)
            bytes[written++] = (byte)pending;
    }

    /// <summary>
    /// Unpacks bytes into <paramref name="symbols"/>. Returns false, and leaves the symbols undefined, if the number of
    /// bytes is wrong or a symbol is outside the field.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool TryUnpack(ReadOnlySpan<byte> bytes, PrimeField field, Span<int> symbols)
    {
        int bits = field.SymbolBits,
            mask = (int)((1L << bits) - 1);
        if (bytes.Length != ByteCount(symbols.Length, bits))
            return false;
        bool inField = true;
        int done = HasKernel(field.Path) ? PackingKernel.Unpack(bytes, bits, field.Prime, symbols, out inField) : 0;
        ulong pending = 0;
        int held = 0,
            read = done / 8 * bits;
        foreach (ref int symbol in symbols[done..])
        {
            if (held < bits && read <= bytes.Length - 4)
            {
                (pending, held, read) = (
                    pending | (ulong)BinaryPrimitives.ReadUInt32LittleEndian(bytes[read..]) << held,
                    held + 32,
                    read + 4
                );
            }

            for (; held < bits; held += 8)
                pending |= (ulong)bytes[read++] << held;
            symbol = (int)pending & mask;
            if (symbol >= field.Prime)
                return false;
            (pending, held) = (pending >> bits, held - bits);
        }

        return inField;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool HasKernel(SimdPath path) => path >= SimdPath.Avx2 && Avx2.IsSupported;
}
