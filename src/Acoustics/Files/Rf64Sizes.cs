using System.Buffers.Binary;
using System.Text;

namespace Earshot.Acoustics;

/// <summary>
/// The ds64 chunk of an RF64 file, which is a WAV file that may exceed 4 GB. It holds the 64-bit sizes of the chunks
/// whose own 32-bit size field is 0xFFFFFFFF.
/// </summary>
internal sealed class Rf64Sizes
{
    public const int MostBytes = TableStart + (1000 * EntryBytes);
    private const int TableStart = 28;
    private const int EntryBytes = 12;

    private readonly List<(string Id, long Size)> sizes = [];

    public Rf64Sizes(ReadOnlySpan<byte> chunk)
    {
        if (chunk.Length < 16)
            throw Damaged();
        Add("data", chunk[8..]);
        if (chunk.Length < TableStart)
            return;
        var entries = BinaryPrimitives.ReadUInt32LittleEndian(chunk[(TableStart - sizeof(uint))..]);
        for (var table = chunk[TableStart..]; entries > 0 && table.Length >= EntryBytes; entries--)
        {
            Add(Encoding.ASCII.GetString(table[..4]), table[4..]);
            table = table[EntryBytes..];
        }
    }

    /// <summary>
    /// Removes and returns the size listed for the next chunk with this id, or null if there is none.
    /// </summary>
    public long? Take(string id)
    {
        var next = sizes.FindIndex(entry => entry.Id == id);
        if (next < 0)
            return null;
        var size = sizes[next].Size;
        sizes.RemoveAt(next);
        return size;
    }

    private static AudioFileException Damaged() => AudioFileException.Damaged("The file's RF64 size chunk is damaged.");

    private void Add(string id, ReadOnlySpan<byte> field)
    {
        var size = BinaryPrimitives.ReadInt64LittleEndian(field);
        // Writers use these two values as placeholders for a size that they do not know.
        if (size is -1 or long.MaxValue)
            return;
        sizes.Add((id, size is >= 0 and < long.MaxValue / 2 ? size : throw Damaged()));
    }
}
