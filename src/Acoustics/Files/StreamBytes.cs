namespace Earshot.Acoustics;

internal static class StreamBytes
{
    /// <summary>Reads <paramref name="count"/> bytes at a position, or fewer if the file ends first.</summary>
    public static byte[] BytesAt(this Stream file, long position, int count)
    {
        if (position >= file.Length)
            return [];
        var bytes = new byte[Math.Min(file.Length - position, count)];
        file.Position = position;
        file.ReadExactly(bytes);
        return bytes;
    }
}
