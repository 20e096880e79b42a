using System.IO.Compression;

namespace Earshot.Inputs.Text;

/// <summary>Checks a gzip file without keeping what it holds.</summary>
internal static class Gzip
{
    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip file\0"u8;

    /// <summary>
    /// The unpacked length, or null if the file is damaged or cut short. Counting stops soon after it exceeds
    /// <paramref name="most"/>.
    /// </summary>
    public static long? UnpackedLength(byte[] packed, long most)
    {
        // GZipStream reports no error for a truncated file. So a second gzip member that holds EndMark is appended: the
        // output ends with that mark only if the file before it was complete.
        var marked = new MemoryStream(packed.Length + 256);
        marked.Write(packed);
        using (var member = new GZipStream(marked, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(EndMark);
        marked.Position = 0;

        using var content = new GZipStream(marked, CompressionMode.Decompress);
        var (block, length) = (new byte[1 << 14], (long)-EndMark.Length);
        try
        {
            // After each read, the last EndMark.Length bytes of the output so far are moved to the start of the block.
            for (int count; length <= most && (count = content.Read(block.AsSpan(EndMark.Length))) > 0; length += count)
                block.AsSpan(count, EndMark.Length).CopyTo(block);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return null;
        }
        return length > most || block.AsSpan().StartsWith(EndMark) ? length : null;
    }
}
