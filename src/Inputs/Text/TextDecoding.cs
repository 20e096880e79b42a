using System.Buffers;
using System.Text;

namespace Earshot.Inputs.Text;

/// <summary>Decodes the bytes of a text file, whatever its encoding and line endings.</summary>
internal static class TextDecoding
{
    private static readonly Lazy<string> Western = new(() =>
        CodePagesEncodingProvider
            .Instance.GetEncoding(1252)!
            .GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)])
    );

    /// <summary>
    /// The file's first few thousand characters, without leading white space, for recognising its format.
    /// </summary>
    public static string StartOf(InputFile file) =>
        Tidy((WideEncoding(file.Start) ?? Encoding.UTF8).GetString(file.Start)).TrimStart();

    public static string CodePageNotice(string path) =>
        $"{path} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";

    // Turns every line ending into \n, and removes byte-order marks and a final Ctrl-Z. Files joined with cat have a
    // byte-order mark at each join, and DOS programs end a file with Ctrl-Z.
    public static string Tidy(string text) =>
        text.TrimStart('\uFEFF')
            .TrimEnd('\u001A')
            .Replace("\r\r\n", "\n")
            .Replace("\r\n", "\n")
            .Replace('\r', '\n')
            .Replace("\n\uFEFF", "\n");

    // Detects UTF-16 and UTF-32, and returns null for anything else. With no byte-order mark, the pattern of zero bytes
    // in the first characters shows the encoding.
    public static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] => new UTF32Encoding(
                bigEndian: true,
                byteOrderMark: false
            ),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Decodes text that is not all valid UTF-8. Only the invalid bytes are read as Windows-1252, since an older program
    // may have written just part of the file. firstUnlikely is the index at which that guess first looks wrong, or -1.
    public static string DecodeLegacy(ReadOnlySpan<byte> bytes, out int firstUnlikely)
    {
        var (text, length, inComment, run) = (new char[bytes.Length], 0, false, 0);
        firstUnlikely = -1;
        while (!bytes.IsEmpty)
        {
            var valid = Rune.DecodeFromUtf8(bytes, out var rune, out var used) == OperationStatus.Done;
            inComment = bytes[0] == '#' || (inComment && bytes[0] is not ((byte)'\n' or (byte)'\r'));
            // Three non-ASCII bytes in a row suggest another code page: Western European words seldom have three
            // accented letters together, while words in other scripts are all non-ASCII.
            run = bytes[0] < 0x80 ? 0 : run + 1;
            if (run >= 3 && !valid && !inComment && firstUnlikely < 0)
                firstUnlikely = length;
            length += (valid ? rune : new Rune(Western.Value[bytes[0]])).EncodeToUtf16(text.AsSpan(length));
            bytes = bytes[(valid ? used : 1)..];
        }
        return new string(text, 0, length);
    }
}
