using System.Text;

namespace Earshot.Acoustics;

/// <summary>
/// Where a WAV file keeps its samples. NAudio's reader is not used for this: it refuses big-endian
/// files, and does not tell its caller about damage.
/// </summary>
internal sealed record WavLayout(WavFormat Format, long DataStart, long Frames)
{
    private const int FileHeaderBytes = 12;
    private const int ChunkHeaderBytes = 8;
    private const int MaxChunks = 10_000;

    public static WavLayout Find(Stream file, ICollection<string> notices)
    {
        var start = file.BytesAt(0, FileHeaderBytes);
        if (start.Length < FileHeaderBytes)
            throw AudioFileException.Damaged("The file's header is cut short.");
        var bigEndian = start[3] == 'X';
        var declaredEnd = ChunkHeaderBytes + (long)WavFormat.Unsigned(start.AsSpan(4, 4), bigEndian);

        WavFormat? format = null;
        Chunk? data = null;
        Rf64Sizes? longSizes = null;
        long position = FileHeaderBytes;
        for (var seen = 0; seen < MaxChunks && ChunkAt(file, position, bigEndian) is { } chunk; seen++)
        {
            if (chunk.Size == uint.MaxValue && longSizes?.Take(chunk.Id) is { } longSize)
                chunk = chunk with { Size = longSize };
            switch (chunk.Id)
            {
                case "fmt " when format is null:
                    var fields = file.BytesAt(chunk.Start, (int)Math.Min(chunk.Size, WavFormat.ExtensibleBytes));
                    format = WavFormat.Parse(fields, bigEndian, notices);
                    break;
                case "ds64":
                    longSizes = new Rf64Sizes(
                        file.BytesAt(chunk.Start, (int)Math.Min(chunk.Size, Rf64Sizes.MostBytes))
                    );
                    break;
                case "data" when data is null:
                    var size = DataSize(file, chunk, declaredEnd, bigEndian);
                    data = chunk = chunk with { Size = PresentBytes(size, file.Length - chunk.Start, notices) };
                    break;
                case "fmt " or "data":
                    throw AudioFileException.Damaged($"The file has more than one '{chunk.Id.Trim()}' chunk.");
                case "RIFF":
                    throw AudioFileException.Joined();
                default:
                    // Stray bytes after the data can look like a chunk's id by chance, but then the size that follows
                    // is very unlikely to fit the file.
                    if (data is not null && chunk.Size > file.Length - chunk.Start)
                        return Complete(format, data, file.Length - position, notices);
                    break;
            }

            position = After(file, chunk, bigEndian);
        }

        return Complete(format, data, file.Length - position, notices);
    }

    private static WavLayout Complete(WavFormat? format, Chunk? data, long strayBytes, ICollection<string> notices)
    {
        if (format is null || data is null)
        {
            throw AudioFileException.Damaged(
                $"The file is cut short or damaged: its {(format is null ? "format" : "data")} chunk cannot be found."
            );
        }

        if (data.Size < format.FrameBytes)
            throw AudioFileException.NoSamples();
        // One extra byte that makes the size even is not a partial sample. It is the pad byte, which is counted when
        // the size was taken from the file's length.
        if (data.Size % format.FrameBytes > 1 - (data.Size % 2))
            notices.Add("The last sample is incomplete and was left out.");
        if (strayBytes >= format.FrameBytes)
        {
            notices.Add(
                $"The last {strayBytes:N0} bytes lie outside the sound that the header describes, and were ignored."
            );
        }

        return new WavLayout(format, data.Start, data.Size / format.FrameBytes);
    }

    /// <summary>
    /// The declared size of the data chunk, or null if that is a placeholder. A program that writes to a pipe, or is
    /// stopped early, never goes back to fill in the real size.
    /// </summary>
    private static long? DataSize(Stream file, Chunk data, long declaredEnd, bool bigEndian)
    {
        var chunkFollows = ChunkAt(file, After(file, data, bigEndian), bigEndian) is not null;
        var isPlaceholder = data.Size switch
        {
            0 => declaredEnd != file.Length || !chunkFollows,
            // Placeholders differ by program: sox writes 0x7FFFF000, arecord 0x80000000 and ffmpeg 0xFFFFFFFF.
            (>= 0x7FFF_0000 and <= 0x8000_0000) or (>= 0xFFFF_0000 and <= uint.MaxValue) => !chunkFollows
                && file.Length - (data.Start + data.Size) is not (0 or 1),
            _ => false,
        };
        return isPlaceholder ? null : data.Size;
    }

    private static long PresentBytes(long? declared, long available, ICollection<string> notices)
    {
        if (declared <= available)
            return declared.Value;
        notices.Add(
            declared is null
                ? "The header does not say how long the sound is, as when it is written to a pipe, "
                    + "so it was read to the end of the file."
                : $"The file is cut short: "
                    + $"it holds {available:N0} of the {declared:N0} bytes of sound that its header promises."
        );
        return available;
    }

    /// <summary>
    /// The position of the next chunk. A chunk of odd size should be followed by a pad byte, but some writers leave it
    /// out.
    /// </summary>
    private static long After(Stream file, Chunk chunk, bool bigEndian)
    {
        var end = chunk.Start + chunk.Size;
        return chunk.Size % 2 == 0 || ChunkAt(file, end, bigEndian)?.Id is "fmt " or "data" or "LIST" ? end : end + 1;
    }

    private static Chunk? ChunkAt(Stream file, long position, bool bigEndian)
    {
        ReadOnlySpan<byte> header = file.BytesAt(position, ChunkHeaderBytes);
        if (header.Length < ChunkHeaderBytes || header[..4].ContainsAnyExceptInRange((byte)' ', (byte)'~'))
            return null;
        return new Chunk(
            Encoding.ASCII.GetString(header[..4]),
            position + ChunkHeaderBytes,
            (long)WavFormat.Unsigned(header[4..], bigEndian)
        );
    }

    private sealed record Chunk(string Id, long Start, long Size);
}
