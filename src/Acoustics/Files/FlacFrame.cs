using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// Decodes FLAC frames (RFC 9639, section 9), and holds the last one decoded. A damaged frame throws
/// <see cref="InvalidDataException"/>, whose message is a clause to put in a sentence for the user.
/// </summary>
internal sealed class FlacFrame(Stream file, FlacHeader stream)
{
    private const int SyncCode = 0x7FFC;
    private const int LeftSide = 8;
    private const int SideRight = 9;
    private const int MidSide = 10;

    private readonly FlacBits bits = new(file);
    private long[] samples = [];

    /// <summary>The samples in each channel.</summary>
    public int Length { get; private set; }

    /// <summary>
    /// The frame's number or, in a stream with a variable block size, the number of its first sample.
    /// </summary>
    public long Number { get; private set; }

    /// <summary>Where the next frame starts in the file.</summary>
    public long End => bits.Position;

    // Indexed by the codes in a frame's header. A 0 means that the value in the stream's header applies.
    private static ReadOnlySpan<int> Rates =>
        [0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];

    private static ReadOnlySpan<int> Depths => [0, 8, 12, -1, 16, 20, 24, 32];

    public Span<long> Channel(int channel) => samples.AsSpan(channel * Length, Length);

    public bool StartsAt(long position)
    {
        bits.StartFrame(position);
        return bits.Unsigned(15) == SyncCode;
    }

    public void Decode(long position)
    {
        if (!StartsAt(position))
            throw new InvalidDataException("no frame starts where one should");
        var assignment = ReadHeader();
        if (samples.Length < Length * stream.Channels)
            samples = new long[BitOperations.RoundUpToPowerOf2((uint)Length) * stream.Channels];
        for (var channel = 0; channel < stream.Channels; channel++)
        {
            var isSide = (assignment, channel) is (LeftSide or MidSide, 1) or (SideRight, 0);
            FlacSubframe.Read(bits, stream.Depth + (isSide ? 1 : 0), Channel(channel));
        }

        bits.SkipToByte();
        bits.Unsigned(16);
        if (!FlacCrc.OfFrame.Holds(bits.Frame))
            throw new InvalidDataException("a frame fails its checksum");
        if (assignment >= LeftSide)
            RestoreStereo(assignment, Channel(0), Channel(1));
        var fullScale = 1L << (stream.Depth - 1);
        if (samples.AsSpan(0, Length * stream.Channels).ContainsAnyExceptInRange(-fullScale, fullScale - 1))
            throw new InvalidDataException($"a sample does not fit in {stream.Depth} bits");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RestoreStereo(int assignment, Span<long> first, Span<long> second)
    {
        for (var i = 0; i < first.Length; i++)
        {
            var left = assignment switch
            {
                LeftSide => first[i],
                SideRight => first[i] + second[i],
                _ => first[i] + ((second[i] + 1) >> 1),
            };
            (first[i], second[i]) = (left, assignment == SideRight ? second[i] : left - second[i]);
        }
    }

    /// <returns>The code that says how the channels are stored.</returns>
    private int ReadHeader()
    {
        bits.Unsigned(1);
        var (lengthCode, rateCode, assignment) = (bits.Unsigned(4), bits.Unsigned(4), bits.Unsigned(4));
        var (depth, reserved) = (Depths[bits.Unsigned(3)], bits.Unsigned(1));
        Number = ReadNumber();
        Length = lengthCode switch
        {
            1 => 192,
            <= 5 => 144 << lengthCode,
            6 => bits.Unsigned(8) + 1,
            7 => bits.Unsigned(16) + 1,
            _ => 1 << lengthCode,
        };
        var rate = rateCode switch
        {
            12 => 1000 * bits.Unsigned(8),
            13 => bits.Unsigned(16),
            14 => 10 * bits.Unsigned(16),
            15 => -1,
            _ => Rates[rateCode],
        };
        bits.Unsigned(8);

        if (!FlacCrc.OfHeader.Holds(bits.Frame))
            throw new InvalidDataException("a frame's header fails its checksum");
        if (lengthCode == 0 || reserved != 0 || assignment > MidSide)
            throw new InvalidDataException("a frame's header holds a reserved value");
        var channels = assignment < LeftSide ? assignment + 1 : 2;
        if (channels != stream.Channels || (rate != 0 && rate != stream.Rate) || (depth != 0 && depth != stream.Depth))
            throw new InvalidDataException("a frame's channels, rate or bit depth are not those of the file's header");
        return assignment;
    }

    /// <summary>
    /// Reads the frame or sample number, which is coded like UTF-8 in up to seven bytes. Its form is not validated,
    /// because the header's checksum catches damage.
    /// </summary>
    private long ReadNumber()
    {
        var first = bits.Unsigned(8);
        var bytes = byte.LeadingZeroCount((byte)~first);
        long number = first & (0x7F >> bytes);
        for (var i = 1; i < bytes; i++)
            number = (number << 6) + (bits.Unsigned(8) & 0x3F);
        return number;
    }
}
