namespace Earshot.Acoustics;

/// <summary>An open WAV file, decoded a piece at a time.</summary>
internal sealed class WavReader
{
    private const int PieceSamples = 8192;

    private readonly Stream _file;
    private readonly WavLayout _layout;
    private readonly byte[] _bytes;
    private readonly float[] _samples;

    private WavReader(Stream file, WavLayout layout)
    {
        _file = file;
        _layout = layout;
        _samples = new float[Math.Max(PieceSamples, Channels)];
        _bytes = new byte[_samples.Length * layout.Format.SampleBytes];
    }

    public int SampleRate => _layout.Format.SampleRate;

    public int Channels => _layout.Format.Channels;

    public long Frames => _layout.Frames;

    /// <summary>Keeps the file open while <paramref name="read"/> runs, and explains any failure to get at it.</summary>
    public static T Use<T>(string path, ICollection<string> notices, Func<WavReader, T> read)
    {
        if (!File.Exists(path))
            throw new AudioFileException(Directory.Exists(path) ? "This is a folder, not a file." : "The file does not exist.", "Give the path of a WAV file.");
        try
        {
            using var file = File.OpenRead(path);
            if (!file.CanSeek)
                throw new AudioFileException("This is a pipe or a device, not a file.", "Save the sound to a WAV file first.");
            return read(new WavReader(file, WavLayout.Find(file, notices)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new AudioFileException($"The file cannot be read: {error.Message.TrimEnd('.')}.", "Check its permissions, and that no other program is writing it.", error);
        }
    }

    /// <summary>At least one and at most <paramref name="frames"/> frames, interleaved, valid until the next call.</summary>
    public ReadOnlySpan<float> ReadSome(long firstFrame, long frames)
    {
        var count = (int)Math.Min(frames, _samples.Length / Channels);
        var samples = _samples.AsSpan(0, count * Channels);
        _file.Position = _layout.DataStart + (firstFrame * _layout.Format.FrameBytes);
        _file.ReadExactly(_bytes, 0, count * _layout.Format.FrameBytes);
        _layout.Format.Decode(_bytes, samples);
        return samples;
    }
}
