namespace Earshot.Acoustics;

/// <summary>Names the formats that Earshot cannot read, so that a refusal can say what the file is.</summary>
internal static class ForeignFormat
{
    public static AudioFileException Refuse(ReadOnlySpan<byte> start) =>
        AudioFileException.NeedsConverting(
            NameOf(start) is { } name
                ? $"The file is in {name} format, and only WAV and FLAC can be read."
                : "The file does not start with a FLAC or WAV header."
        );

    public static bool IsId3Tag(ReadOnlySpan<byte> start) => start is [(byte)'I', (byte)'D', (byte)'3', <= 4, ..];

    /// <summary>
    /// The name of the format that starts with these bytes, or null. A signature that is an ordinary word is matched
    /// with more bytes, since a CSV file's first heading could be that word.
    /// </summary>
    public static string? NameOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            _ when start.StartsWith("OggS\0"u8) => "Ogg",
            [_, _, _, _, _, _, _, _, .. var form] when start.StartsWith("FORM"u8) && form.StartsWith("AIF"u8) => "AIFF",
            _ when start.StartsWith("caff\0"u8) => "Core Audio",
            _ when start.StartsWith(".snd\0"u8) => "Sun AU",
            _ when start.StartsWith("riff."u8) => "Wave64",
            _ when start.StartsWith("NIST_1A"u8) => "NIST SPHERE",
            _ when IsId3Tag(start) => "MP3",
            [0, _, _, _, .. var box] when box.StartsWith("ftyp"u8) => "M4A or MP4",
            [0x1A, 0x45, 0xDF, 0xA3, ..] => "WebM or Matroska",
            [0x30, 0x26, 0xB2, 0x75, ..] => "WMA",
            [0xFF, 0xF1 or 0xF9, ..] => "AAC",
            [0xFF, 0xFB or 0xFA or 0xF3 or 0xF2 or 0xE3 or 0xE2, ..] => "MP3",
            _ => null,
        };
}
