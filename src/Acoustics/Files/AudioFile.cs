namespace Earshot.Acoustics;

/// <summary>The entry point for reading sound files. It recognises WAV and FLAC by a file's first bytes.</summary>
/// <remarks>
/// <see cref="Read"/> loads a whole file. <see cref="Use"/> hands its caller an <see cref="IAudioReader"/> instead, so
/// that a long file can be decoded a piece at a time, as <see cref="Clip"/> and <see cref="AudioSummary"/> do. A file
/// that cannot be used throws an <see cref="AudioFileException"/>. Damage that does not stop the reading adds a notice,
/// which is a sentence of warning for the user.
/// </remarks>
internal static class AudioFile
{
    /// <summary>The most samples that one file may put in memory: 1 GiB of floats.</summary>
    internal const int MaxSamples = 1 << 28;

    /// <summary>The number of bytes at the start of a file that identify its format.</summary>
    internal const int StartBytes = 12;

    internal const int MinRate = 100;
    internal const int MaxRate = 1_000_000;

    private static readonly IAudioFormat[] Formats = [new WavAudioFormat(), new FlacAudioFormat()];

    /// <summary>
    /// Whether a file with these first bytes is a sound file, including formats such as MP3 that Earshot recognises but
    /// cannot read.
    /// </summary>
    public static bool IsSound(ReadOnlySpan<byte> start) =>
        FormatOf(start) is not null || ForeignFormat.NameOf(start) is not null;

    /// <exception cref="AudioFileException">The file is missing, damaged, too large or in another format.</exception>
    public static Audio Read(string path)
    {
        var notices = new List<string>();
        return Use(path, notices, reader => new Audio(reader.SampleRate, ReadChannels(reader), notices));
    }

    /// <summary>
    /// Opens the file, runs <paramref name="read"/> on it and closes it. An error in reading it becomes an
    /// <see cref="AudioFileException"/> that says what to do.
    /// </summary>
    public static T Use<T>(string path, ICollection<string> notices, Func<IAudioReader, T> read)
    {
        if (!File.Exists(path))
        {
            throw new AudioFileException(
                Directory.Exists(path) ? "This is a folder, not a file." : "The file does not exist.",
                "Give the path of a WAV or FLAC file."
            );
        }

        try
        {
            using var file = File.OpenRead(path);
            if (!file.CanSeek)
            {
                throw new AudioFileException(
                    "This is a pipe or a device, not a file.",
                    "Save the sound to a WAV or FLAC file first."
                );
            }

            return read(Open(file, notices));
        }
        catch (Exception error)
            when (error is (IOException and not TemporaryFileException) or UnauthorizedAccessException)
        {
            throw new AudioFileException(
                $"The file cannot be read: {error.Message.TrimEnd('.')}.",
                "Check its permissions, and that no other program is writing it.",
                error
            );
        }
    }

    internal static void CheckFits(double samples)
    {
        if (samples > MaxSamples)
        {
            throw new AudioFileException(
                $"The sound would take {samples:N0} samples in memory, and the limit is {MaxSamples:N0}.",
                "Use a shorter piece, for example the first ten minutes: ffmpeg -i INPUT -t 600 OUTPUT.wav"
            );
        }
    }

    internal static int CheckRate(ulong rate) =>
        rate is >= MinRate and <= MaxRate
            ? (int)rate
            : throw AudioFileException.Damaged(
                $"The header gives a sampling rate of {rate} Hz, outside {MinRate} to {MaxRate:N0}."
            );

    internal static IAudioReader Open(Stream file, ICollection<string> notices)
    {
        var start = file.BytesAt(0, StartBytes);
        if (start.Length == 0)
            throw AudioFileException.Damaged("The file is empty.");
        return (FormatOf(start) ?? throw ForeignFormat.Refuse(start)).Open(file, notices);
    }

    internal static float[][] ReadChannels(IAudioReader reader)
    {
        CheckFits(reader.Frames * reader.Channels);
        var channels = new float[reader.Channels][];
        for (var channel = 0; channel < channels.Length; channel++)
            channels[channel] = new float[reader.Frames];

        for (var frame = 0; frame < reader.Frames;)
        {
            var piece = reader.ReadSome(frame, reader.Frames - frame);
            for (var next = 0; next < piece.Length; frame++)
            {
                foreach (var channel in channels)
                    channel[frame] = piece[next++];
            }
        }

        return channels;
    }

    private static IAudioFormat? FormatOf(ReadOnlySpan<byte> start)
    {
        var first = start[..Math.Min(start.Length, StartBytes)].ToArray();
        return Array.Find(Formats, format => format.Recognises(first));
    }
}
