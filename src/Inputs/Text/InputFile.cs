using System.IO.Compression;
using Earshot.Emulation;

namespace Earshot.Inputs.Text;

/// <summary>The bytes of a user's file, which can be read any number of times.</summary>
/// <remarks>
/// The readers of scenarios, tables and layouts all start here. <see cref="Of"/> checks the size limit, and turns I/O
/// errors into an <see cref="InputException"/>. It hides how the bytes are stored: a gzip file is unpacked as it is
/// read, and a pipe is copied to memory so that it can be read again. Formats recognise their files from
/// <see cref="Start"/>.
/// </remarks>
internal sealed class InputFile
{
    private const int StartBytes = 4096;

    private readonly Func<Stream> open;

    private InputFile(string path, Func<Stream> open, long length, bool gzipped)
    {
        (Path, this.open, Length, Gzipped) = (path, open, length, gzipped);
        using var stream = open();
        var start = new byte[Math.Min(StartBytes, length)];
        Start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    public string Path { get; }

    public long Length { get; }

    public bool Gzipped { get; }

    /// <summary>The file's first bytes, from which its format is recognised.</summary>
    public byte[] Start { get; }

    public static InputFile Of(string path, int maxBytes = Limits.TableBytes)
    {
        if (Directory.Exists(path))
            throw new InputException(path, null, "This is a folder, not a file.", "Name a file inside it.");
        var file = WithInputErrors(path, () => OnDisk(path, maxBytes));
        return file.Start is [0x1F, 0x8B, ..] ? file.Unpacked(maxBytes) : file;
    }

    public static InputException TooLarge(string path, int maxBytes, string subject = "The file is") =>
        new(
            path,
            null,
            $"{subject} larger than the limit of {maxBytes >> 20} MiB.",
            "Check that it is the right file, or cut it down."
        );

    public Stream Open() => WithInputErrors(Path, open);

    public byte[] ReadAll()
    {
        using var stream = Open();
        var bytes = new byte[Length];
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return count == bytes.Length ? bytes : bytes[..count];
    }

    private static InputFile OnDisk(string path, int maxBytes)
    {
        // Sharing is allowed because a spreadsheet program may still have the file open for writing.
        FileStream OpenFile() => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

        using var file = OpenFile();
        if (file is { CanSeek: true, Length: > 0 })
            return file.Length > maxBytes ? throw TooLarge(path, maxBytes) : new(path, OpenFile, file.Length, false);

        // A pipe has no length and can be read only once, so its content is copied to memory.
        var (bytes, block) = (new MemoryStream(), new byte[1 << 16]);
        for (int count; (count = file.Read(block)) > 0; bytes.Write(block, 0, count))
        {
            if (bytes.Length + count > maxBytes)
                throw TooLarge(path, maxBytes);
        }
        return new(path, () => new MemoryStream(bytes.GetBuffer(), 0, (int)bytes.Length), bytes.Length, false);
    }

    private static T WithInputErrors<T>(string path, Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(
                path,
                null,
                "There is no such file.",
                "Check the path; in a scenario it starts from the scenario's own folder."
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                null,
                $"The file cannot be read: {error.Message.TrimEnd('.')}.",
                "Check its permissions, and that no program has locked it."
            );
        }
    }

    private InputFile Unpacked(int maxBytes)
    {
        var packed = ReadAll();
        var length = Gzip.UnpackedLength(packed, maxBytes)
            ?? throw new InputException(
                Path,
                null,
                "This gzip file is damaged or cut short.",
                "Copy or download it again."
            );
        return length > maxBytes
            ? throw TooLarge(Path, maxBytes, "Unpacked, the file is")
            : new(Path, () => new GZipStream(new MemoryStream(packed), CompressionMode.Decompress), length, true);
    }
}
