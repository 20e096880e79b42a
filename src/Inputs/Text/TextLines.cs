using System.Text;
using System.Text.Unicode;
using Earshot.Emulation;

namespace Earshot.Inputs.Text;

/// <param name="Unfinished">Whether the writer stopped before the line's end, as it does when the power fails.</param>
internal readonly record struct TextLine(int Number, string Text, bool Unfinished);

/// <summary>Reads a text file line by line, without holding all of it in memory.</summary>
internal sealed class TextLines(InputFile file, ICollection<string> notices)
{
    private const int BlockBytes = 1 << 16;

    private bool noticedCodePage;
    private bool noticedZeros;

    public IEnumerable<TextLine> Read()
    {
        var number = 1;
        foreach (var block in Blocks())
        {
            for (var start = 0; start < block.Length;)
            {
                // After a power failure, a file system leaves zeros where the last writes should have been.
                var length = block.AsSpan(start).IndexOfAny('\n', '\0');
                var finished = length >= 0 && block[start + length] == '\n';
                if (length >= 0 && !finished && !noticedZeros)
                    NoticeZeros(number);
                length = length < 0 ? block.Length - start : length;
                if (finished || length > 0)
                    yield return new TextLine(number, block.Substring(start, length), !finished);
                number += finished ? 1 : 0;
                start += length + 1;
            }
        }
    }

    /// <summary>
    /// The index just past the last complete line. A carriage return at the very end does not count, because its line
    /// feed may be in the next block.
    /// </summary>
    private static int EndOfLines(ReadOnlySpan<byte> bytes) =>
        bytes.TrimEnd((byte)'\r').LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    private void NoticeZeros(int line)
    {
        noticedZeros = true;
        notices.Add(
            InputException.Place(file.Path, line)
                + "Zero bytes stand here, as they do after a power failure. What they replaced is missing."
        );
    }

    private IEnumerable<string> Blocks()
    {
        using var stream = TextDecoding.WideEncoding(file.Start) is { } wide
            ? Encoding.CreateTranscodingStream(file.Open(), wide, Encoding.UTF8)
            : file.Open();
        var (buffer, filled) = (new byte[Math.Min(BlockBytes, file.Length + 16)], 0);
        for (var last = false; !last;)
        {
            filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            last = filled < buffer.Length;
            var end = last ? filled : EndOfLines(buffer);
            yield return Decode(buffer.AsSpan(0, end));
            buffer.AsSpan(end..filled).CopyTo(buffer);
            filled -= end;
            if (filled == buffer.Length)
            {
                if (filled >= Limits.LineBytes)
                    throw InputFile.TooLarge(file.Path, Limits.LineBytes, "A line is");
                Array.Resize(ref buffer, Math.Min(2 * filled, Limits.LineBytes));
            }
        }
    }

    private string Decode(ReadOnlySpan<byte> bytes)
    {
        var legacy = !Utf8.IsValid(bytes);
        if (legacy && !noticedCodePage)
            notices.Add(TextDecoding.CodePageNotice(file.Path));
        noticedCodePage |= legacy;
        return Accents.Compose(
            TextDecoding.Tidy(legacy ? TextDecoding.DecodeLegacy(bytes, out _) : Encoding.UTF8.GetString(bytes))
        );
    }
}
