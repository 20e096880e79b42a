using System.Text;
using System.Text.Unicode;
using Earshot.Emulation;

namespace Earshot.Inputs.Text;

/// <summary>Reads a user's text file whole.</summary>
internal static class TextFile
{
    /// <summary>
    /// The file's text, with no byte-order mark and with \n for every line ending. Text that is not Unicode is read as
    /// Windows-1252, with a notice. If <paramref name="notices"/> is null, it is an error when that guess looks wrong.
    /// </summary>
    public static string Read(string path, int maxBytes, ICollection<string>? notices = null) =>
        Read(InputFile.Of(path, maxBytes), notices);

    /// <inheritdoc cref="Read(string, int, ICollection{string})"/>
    public static string Read(InputFile file, ICollection<string>? notices)
    {
        NonTextFormats.Refuse(file);
        var (path, bytes) = (file.Path, file.ReadAll());
        var wide = TextDecoding.WideEncoding(bytes);
        var legacy = wide is null && !Utf8.IsValid(bytes);
        var unlikely = -1;
        var decoded = legacy
            ? TextDecoding.DecodeLegacy(bytes, out unlikely)
            : (wide ?? Encoding.UTF8).GetString(bytes);
        var text = TextDecoding.Tidy(decoded);
        if (text.AsSpan().IndexOfAnyInRange('\0', '\b') is >= 0 and var binary)
        {
            throw new InputException(
                path,
                LineAt(text, binary),
                "This is not a text file: it holds binary data.",
                NonTextFormats.SaveAsText
            );
        }

        if (wide is not null && text.IndexOf('\uFFFD') is >= 0 and var broken)
        {
            throw new InputException(
                path,
                LineAt(text, broken),
                $"The text is not valid {wide.WebName.ToUpperInvariant()}.",
                NonTextFormats.SaveAsText
            );
        }

        if (unlikely >= 0 && notices is null)
        {
            throw new InputException(
                path,
                TextDecoding.Tidy(decoded[..unlikely]).Count('\n') + 1,
                "This text is in a legacy code page, and the file does not say which.",
                NonTextFormats.SaveAsText
            );
        }
        if (legacy)
            notices?.Add(TextDecoding.CodePageNotice(path));
        return text;
    }

    private static int LineAt(string text, int index) => text.AsSpan(0, index).Count('\n') + 1;
}
