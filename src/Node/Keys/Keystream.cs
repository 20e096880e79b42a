using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Earshot.Node.Keys;

/// <summary>
/// A stream of secret random numbers from AES in counter mode. Each frame and each <see cref="Use"/> has its own range
/// of counters, so frames can be drawn in any order.
/// </summary>
internal sealed class Keystream : IDisposable
{
    private const int WordsPerBlock = 4;

    [ThreadStatic]
    private static (byte[] Counters, byte[] Output, (int, int, int, int) Shape) cache;

    private readonly ICryptoTransform cipher;

    public Keystream(byte[] key)
    {
        using var aes = Aes.Create();
        aes.Mode = CipherMode.ECB;
        aes.Padding = PaddingMode.None;
        cipher = aes.CreateEncryptor(key, null);
    }

    public enum Use
    {
        Mask,
        Dither,
        Errors,
        Padding,
    }

    /// <summary>
    /// Draws random 32-bit numbers for consecutive frames. Each frame's share is rounded up to whole AES blocks. The
    /// result is valid until the next draw on this thread, from any keystream.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<uint> Draw(Use use, int firstFrame, int frames, int words)
    {
        var stride = (words + WordsPerBlock - 1) / WordsPerBlock * WordsPerBlock;
        var bytes = frames * stride * sizeof(uint);

        // A node encrypts the same counters under each partner's key, so the counters of the last draw are kept.
        if (cache.Shape != ((int)use, firstFrame, frames, stride))
        {
            if (cache.Counters is null || cache.Counters.Length < bytes)
                cache = (new byte[bytes], new byte[bytes], default);
            var counters = MemoryMarshal.Cast<byte, long>(cache.Counters.AsSpan());
            for (int frame = firstFrame, at = 0; frame - firstFrame < frames; frame++)
            {
                for (var block = 0L; block < stride / WordsPerBlock; block++)
                    (counters[at++], counters[at++]) = (frame, (block << 8) | (long)use);
            }

            cache.Shape = ((int)use, firstFrame, frames, stride);
        }

        cipher.TransformBlock(cache.Counters, 0, bytes, cache.Output, 0);
        return MemoryMarshal.Cast<byte, uint>(cache.Output.AsSpan(0, bytes));
    }

    public void Dispose() => cipher.Dispose();
}
