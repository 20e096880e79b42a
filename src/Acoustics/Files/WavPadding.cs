using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// Finds whether samples of 17 to 24 bits lie at the top or the bottom of their 32-bit containers. The standard says
/// the top, but arecord writes ALSA's S24_LE format unchanged, which has them at the bottom. The header does not show
/// the difference, so this inspects the samples.
/// </summary>
internal static class WavPadding
{
    public static WavLayout Settle(Stream file, WavLayout layout, ICollection<string> notices)
    {
        var format = layout.Format;
        if (!WavFormat.IsPadded(format.Encoding, format.ValidBits, format.SampleBytes))
            return layout;

        var fits = Fits(file, layout);
        var atBottom = fits.Bottom && !(fits.Top && format.DeclaresPadding);
        if (!atBottom && !format.DeclaresPadding && (!fits.Top || fits.Floats))
        {
            throw AudioFileException.NeedsConverting(
                $"The header gives {format.ValidBits}-bit samples in 32 bits, but they fill neither end of those alone."
            );
        }

        if (atBottom && format.DeclaresPadding)
        {
            notices.Add(
                $"The header puts each sample in the top {format.ValidBits} bits of 32, "
                    + "but they are in the bottom ones, and were read from there."
            );
        }

        return atBottom ? layout with { Format = format with { UnusedTopBits = 32 - format.ValidBits } } : layout;
    }

    /// <summary>
    /// Which interpretations fit every sample: valid bits at the top, valid bits at the bottom, or 32-bit floats, which
    /// Cool Edit stored under the same header.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool Top, bool Bottom, bool Floats) Fits(Stream file, WavLayout layout)
    {
        var format = layout.Format;
        var (top, bottom, floats) = (true, true, true);
        var buffer = new byte[1 << 14];
        file.Position = layout.DataStart;
        var left = layout.Frames * format.FrameBytes;
        for (; left > 0 && (bottom || !format.DeclaresPadding); left -= buffer.Length)
        {
            var bytes = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            for (file.ReadExactly(bytes); !bytes.IsEmpty; bytes = bytes[4..])
            {
                var stored = (int)WavFormat.Unsigned(bytes[..4], format.BigEndian);
                top &= stored << format.ValidBits == 0;
                // If the sample is at the bottom, the bits above it are zeros or copies of its sign bit.
                bottom &= stored >> (format.ValidBits - 1) is 0 or 1 or -1;
                floats &= MathF.Abs(BitConverter.Int32BitsToSingle(stored)) is 0 or (> 1e-9f and <= 1 << 24);
            }
        }

        return (top, bottom, floats);
    }
}
