using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// Reads a FLAC frame's bits, most significant first, and keeps its bytes for the checksums. Reading past the file's
/// end throws <see cref="EndOfStreamException"/>.
/// </summary>
internal sealed class FlacBits(Stream file)
{
    // No frame can be larger than this, because the header stores the largest frame size in 24 bits.
    private const int MaxFrameBytes = 1 << 24;
    private const int WindowBits = 56;

    private byte[] buffer = new byte[1 << 14];
    private long bufferPosition;
    private int filled;
    private int frameStart;
    private int bit;

    /// <summary>Where the next whole byte is in the file.</summary>
    public long Position => bufferPosition + (bit / 8);

    /// <summary>The whole bytes read since the frame's start.</summary>
    public ReadOnlySpan<byte> Frame => buffer.AsSpan(frameStart..(bit / 8));

    public void StartFrame(long position)
    {
        if (position < bufferPosition || position > bufferPosition + filled)
            (bufferPosition, filled) = (position, 0);
        frameStart = (int)(position - bufferPosition);
        bit = 8 * frameStart;
    }

    public int Unsigned(int count) => (int)(Signed(count) & ((1L << count) - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Signed(int count)
    {
        var value = count == 0 ? 0 : (long)Window() >> (64 - count);
        Skip(count);
        return value;
    }

    /// <summary>Reads a unary number: the count of 0 bits before the next 1 bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Unary()
    {
        for (var total = 0; ; total += WindowBits)
        {
            var zeros = BitOperations.LeadingZeroCount(Window());
            Skip(Math.Min(zeros + 1, WindowBits));
            if (zeros < WindowBits)
                return total + zeros;
        }
    }

    public void SkipToByte() => Skip(-bit & 7);

    /// <summary>
    /// Peeks at the next bits, of which at least <see cref="WindowBits"/> are loaded. Bits past the file's end are
    /// arbitrary, but <see cref="Skip"/> throws if they are consumed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Window()
    {
        if ((bit >> 3) + sizeof(ulong) > filled)
            Fill();
        return BinaryPrimitives.ReadUInt64BigEndian(buffer.AsSpan(bit >> 3)) << (bit & 7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Skip(int count)
    {
        bit += count;
        if (bit > 8 * filled)
            throw new EndOfStreamException();
    }

    private void Fill()
    {
        buffer.AsSpan(frameStart..filled).CopyTo(buffer);
        bufferPosition += frameStart;
        (filled, bit, frameStart) = (filled - frameStart, bit - (8 * frameStart), 0);
        if (filled > MaxFrameBytes)
            throw new InvalidDataException("a frame does not end");
        if (filled > buffer.Length / 2)
            Array.Resize(ref buffer, 2 * buffer.Length);
        var room = buffer.AsSpan(filled..^sizeof(ulong));
        file.Position = bufferPosition + filled;
        filled += file.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
    }
}
