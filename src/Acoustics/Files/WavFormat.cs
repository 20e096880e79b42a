using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using NAudio.Codecs;
using NAudio.Wave;

namespace Earshot.Acoustics;

/// <summary>What a format chunk says about the samples, and how to turn their bytes into numbers.</summary>
internal sealed record WavFormat(
    WaveFormatEncoding Encoding,
    int Channels,
    int SampleRate,
    int SampleBytes,
    bool BigEndian
)
{
    public const int ExtensibleBytes = 40;
    private const int PlainBytes = 16;

    // Some programs store integer sample values as floats, so values far above 1 are allowed. A value above this limit
    // cannot be real sound, and its power could overflow.
    private const float LargestSample = 1L << 32;

    public int FrameBytes => Channels * SampleBytes;

    /// <summary>How many of a sample's bits carry sound.</summary>
    public int ValidBits { get; private init; }

    /// <summary>
    /// Whether the header gives a container that is wider than <see cref="ValidBits"/>. The standard then puts the
    /// valid bits at the container's top.
    /// </summary>
    public bool DeclaresPadding { get; private init; }

    public int UnusedTopBits { get; init; }

    public bool IsAmbisonic { get; private init; }

    public string Description =>
        Encoding switch
        {
            WaveFormatEncoding.ALaw => "WAV, A-law",
            WaveFormatEncoding.MuLaw => "WAV, µ-law",
            WaveFormatEncoding.IeeeFloat => $"WAV, {8 * SampleBytes}-bit float",
            _ => $"WAV, {ValidBits}-bit PCM{(ValidBits < 8 * SampleBytes ? $" in {8 * SampleBytes}" : "")}",
        } + (IsAmbisonic ? ", ambisonic B-format" : "");

    /// <summary>
    /// The last eight bytes of every standard sub-format's GUID, which are the same in either byte order.
    /// </summary>
    private static ReadOnlySpan<byte> StandardSubFormat => [0x80, 0x00, 0x00, 0xAA, 0x00, 0x38, 0x9B, 0x71];

    private static ReadOnlySpan<byte> AmbisonicSubFormat => [0x86, 0x44, 0xC8, 0xC1, 0xCA, 0x00, 0x00, 0x00];

    /// <summary>Whether these are samples of three bytes in containers of four.</summary>
    public static bool IsPadded(WaveFormatEncoding encoding, int bits, int containerBytes) =>
        encoding == WaveFormatEncoding.Pcm && bits is > 16 and <= 24 && containerBytes == 4;

    public static WavFormat Parse(ReadOnlySpan<byte> chunk, bool bigEndian, ICollection<string> notices)
    {
        if (chunk.Length < PlainBytes)
            throw AudioFileException.Damaged("The file's format chunk is cut short.");

        var tag = (WaveFormatEncoding)Unsigned(chunk[..2], bigEndian);
        var extensible = tag == WaveFormatEncoding.Extensible;
        var encoding = extensible ? SubFormatOf(chunk, bigEndian) : tag;
        var channels = (int)Unsigned(chunk[2..4], bigEndian);
        var rate = Unsigned(chunk[4..8], bigEndian);
        var byteRate = Unsigned(chunk[8..12], bigEndian);
        var frameBytes = (int)Unsigned(chunk[12..14], bigEndian);
        var bits = (int)Unsigned(chunk[14..16], bigEndian);

        CheckSupported(encoding, bits);
        var sampleBytes = channels > 0 && IsPadded(encoding, bits, frameBytes / channels) ? 4 : (bits + 7) / 8;
        var validBits = extensible ? (int)Unsigned(chunk[18..20], bigEndian) : 0;
        var declaresPadding = validBits > 0 && validBits < bits;
        var format = new WavFormat(encoding, channels, AudioFile.CheckRate(rate), sampleBytes, bigEndian)
        {
            ValidBits = declaresPadding ? validBits : bits,
            DeclaresPadding = declaresPadding,
            IsAmbisonic = extensible && chunk[32..].StartsWith(AmbisonicSubFormat),
        };
        if (channels == 0 || frameBytes != format.FrameBytes)
        {
            throw AudioFileException.Damaged(
                $"The header's {channels} channels of {bits} bits do not make its frames of {frameBytes} bytes."
            );
        }

        if (byteRate != rate * (ulong)frameBytes)
            notices.Add($"The header's sampling rate and byte rate disagree; the sampling rate, {rate} Hz, was used.");
        if (format.IsAmbisonic && channels > 1)
        {
            notices.Add(
                "The file is ambisonic B-format: its channels are directions at one point, not separate microphones. "
                    + "The first is the sound from all round."
            );
        }

        return format;
    }

    /// <summary>An unsigned number of one to eight bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Unsigned(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        if (bytes.Length == 2)
        {
            return bigEndian
                ? BinaryPrimitives.ReadUInt16BigEndian(bytes)
                : BinaryPrimitives.ReadUInt16LittleEndian(bytes);
        }

        ulong value = 0;
        for (var i = 0; i < bytes.Length; i++)
            value = (value << 8) | bytes[bigEndian ? i : bytes.Length - 1 - i];
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        var toTop = 64 - (8 * SampleBytes) + UnusedTopBits;
        for (var i = 0; i < samples.Length; i++)
        {
            var stored = Unsigned(bytes.Slice(i * SampleBytes, SampleBytes), BigEndian);
            samples[i] = Encoding switch
            {
                WaveFormatEncoding.Pcm when SampleBytes == 1 => ((int)stored - 128) / 128f,
                // Shifting the sample to the top of 64 bits lets one scale factor serve every bit depth.
                WaveFormatEncoding.Pcm => (long)(stored << toTop) / -(float)long.MinValue,
                WaveFormatEncoding.ALaw => ALawDecoder.ALawToLinearSample((byte)stored) / 32768f,
                WaveFormatEncoding.MuLaw => MuLawDecoder.MuLawToLinearSample((byte)stored) / 32768f,
                _ when SampleBytes == 4 => Plausible(BitConverter.UInt32BitsToSingle((uint)stored)),
                _ => Plausible((float)BitConverter.UInt64BitsToDouble(stored)),
            };
        }
    }

    private static float Plausible(float sample) =>
        MathF.Abs(sample) <= LargestSample
            ? sample
            : throw AudioFileException.Damaged($"The file holds the sample value {sample}, which is not sound.");

    private static WaveFormatEncoding SubFormatOf(ReadOnlySpan<byte> chunk, bool bigEndian)
    {
        if (chunk.Length < ExtensibleBytes)
            throw AudioFileException.Damaged("The file's extensible format chunk is cut short.");
        if (!chunk[32..].StartsWith(StandardSubFormat) && !chunk[32..].StartsWith(AmbisonicSubFormat))
            throw AudioFileException.NeedsConverting("The samples are in a vendor's own encoding.");

        // Big-endian writers disagree on which half of this field holds the encoding; the other half is zero.
        return (WaveFormatEncoding)(Unsigned(chunk[24..26], bigEndian) | Unsigned(chunk[26..28], bigEndian));
    }

    private static void CheckSupported(WaveFormatEncoding encoding, int bits)
    {
        var supported = encoding switch
        {
            WaveFormatEncoding.Pcm => bits is >= 1 and <= 64,
            WaveFormatEncoding.IeeeFloat => bits is 32 or 64,
            WaveFormatEncoding.ALaw or WaveFormatEncoding.MuLaw => bits == 8,
            WaveFormatEncoding.Adpcm or WaveFormatEncoding.ImaAdpcm => throw Compressed("ADPCM"),
            WaveFormatEncoding.MpegLayer3 => throw Compressed("MP3"),
            WaveFormatEncoding.Gsm610 => throw Compressed("GSM"),
            _ => throw Compressed($"WAV encoding 0x{(int)encoding:X4}"),
        };
        if (!supported)
        {
            throw AudioFileException.NeedsConverting(
                $"The header gives {bits} bits a sample, which cannot be read in its encoding."
            );
        }

        static AudioFileException Compressed(string name) =>
            AudioFileException.NeedsConverting(
                $"The samples are stored as {name}; only PCM, floats, A-law and µ-law can be read."
            );
    }
}
