using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// FLAC's two checksums: the CRC-8 of a frame's header and the CRC-16 of a whole frame. The CRC of intact bytes
/// followed by their own checksum is zero, which is what <see cref="Holds"/> tests.
/// </summary>
internal sealed class FlacCrc
{
    private readonly ushort[] table = new ushort[256];

    /// <param name="polynomial">
    /// The generator without its leading term. An 8-bit one is shifted to the top of 16 bits, so that the same code
    /// serves both widths.
    /// </param>
    private FlacCrc(int polynomial)
    {
        for (var value = 0; value < table.Length; value++)
        {
            var remainder = value << 8;
            for (var bit = 0; bit < 8; bit++)
                remainder = (remainder << 1) ^ ((remainder & 0x8000) == 0 ? 0 : polynomial);
            table[value] = (ushort)remainder;
        }
    }

    public static FlacCrc OfHeader { get; } = new(0x0700);

    public static FlacCrc OfFrame { get; } = new(0x8005);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(ReadOnlySpan<byte> bytes)
    {
        ushort remainder = 0;
        foreach (var next in bytes)
            remainder = (ushort)((remainder << 8) ^ table[(remainder >> 8) ^ next]);
        return remainder == 0;
    }
}
