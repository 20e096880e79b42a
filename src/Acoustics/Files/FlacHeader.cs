using System.Buffers.Binary;

namespace Earshot.Acoustics;

/// <summary>The metadata before a FLAC file's first frame (RFC 9639, section 8).</summary>
/// <param name="Depth">The bits in each sample.</param>
/// <param name="Length">Samples in each channel, or 0 if the encoder did not know, as when it wrote to a pipe.</param>
/// <param name="Md5">The MD5 hash of the samples, or zeros if the encoder did not know it.</param>
/// <param name="End">Where the first frame starts.</param>
internal sealed record FlacHeader(int Rate, int Channels, int Depth, long Length, byte[] Md5, long End)
{
    private const int BlockHeaderBytes = 4;
    private const int StreamInfoBytes = 34;
    private const int MaxBlocks = 10_000;

    public static FlacHeader Read(Stream file)
    {
        var start = AfterTags(file);
        if (file.BytesAt(start, 4) is not [(byte)'f', (byte)'L', (byte)'a', (byte)'C'])
            throw ForeignFormat.Refuse(file.BytesAt(0, AudioFile.StartBytes));
        var block = file.BytesAt(start + 4, BlockHeaderBytes + StreamInfoBytes);
        if (block is not [0 or 0x80, 0, 0, StreamInfoBytes, .. { Length: StreamInfoBytes } info])
            throw AudioFileException.Damaged("The file's FLAC header is cut short or damaged.");

        var fields = BinaryPrimitives.ReadUInt64BigEndian(info.AsSpan(10));
        var header = new FlacHeader(
            Rate: AudioFile.CheckRate(fields >> 44),
            Channels: (int)((fields >> 41) & 7) + 1,
            Depth: (int)((fields >> 36) & 31) + 1,
            Length: (long)(fields & ((1UL << 36) - 1)),
            Md5: info[^16..],
            End: AfterBlocks(file, start + 4)
        );
        return header.Depth >= 4
            ? header
            : throw AudioFileException.Damaged($"The header gives {header.Depth} bits a sample, and FLAC has 4 to 32.");
    }

    /// <summary>
    /// The position after any ID3v2 tags, which some tagging programs put at the start as they do for MP3.
    /// </summary>
    private static long AfterTags(Stream file)
    {
        const int TagHeaderBytes = 10;
        const int HasFooter = 0x10;
        long position = 0;
        for (var seen = 0; seen < MaxBlocks; seen++)
        {
            var tag = file.BytesAt(position, TagHeaderBytes);
            if (tag.Length < TagHeaderBytes || !ForeignFormat.IsId3Tag(tag))
                break;
            var size = tag[6..].Aggregate(0, (sum, digit) => (sum << 7) + (digit & 0x7F));
            position += size + ((tag[5] & HasFooter) == 0 ? TagHeaderBytes : 2 * TagHeaderBytes);
        }

        return position;
    }

    private static long AfterBlocks(Stream file, long position)
    {
        for (var seen = 0; seen < MaxBlocks; seen++)
        {
            if (file.BytesAt(position, BlockHeaderBytes) is not { Length: BlockHeaderBytes } block)
                break;
            position += BlockHeaderBytes + (BinaryPrimitives.ReadInt32BigEndian(block) & 0xFF_FFFF);
            if (block[0] >= 0x80 && position <= file.Length)
                return position;
        }

        throw AudioFileException.Damaged("The file is cut short or damaged: its FLAC metadata does not end.");
    }
}
