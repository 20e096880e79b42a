using System.Text;

namespace Earshot.Acoustics;

/// <summary>Reads and writes WAV files.</summary>
internal static class WavFile
{
    /// <summary>The most samples that one file may put in memory: 1 GiB of floats.</summary>
    internal const int MaxSamples = 1 << 28;

    /// <summary>Reads PCM, float, A-law or µ-law samples from a RIFF, RIFX or RF64 file.</summary>
    /// <exception cref="AudioFileException">The file is missing, damaged, too large or in another format.</exception>
    public static Audio Read(string path)
    {
        var notices = new List<string>();
        return WavReader.Use(path, notices, reader => new Audio(reader.SampleRate, ReadChannels(reader), notices));
    }

    /// <summary>Writes one channel as 16-bit PCM, clamped to ±1. The stream need not seek, and stays open.</summary>
    public static void Write(Stream stream, ReadOnlySpan<float> samples, int sampleRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleRate, WavFormat.MinRate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sampleRate, WavFormat.MaxRate);
        WriteHeader(stream, (uint)samples.Length * sizeof(short), sampleRate);

        Span<byte> bytes = stackalloc byte[8192];
        while (!samples.IsEmpty)
        {
            var count = Math.Min(samples.Length, bytes.Length / sizeof(short));
            for (var i = 0; i < count; i++)
            {
                var level = (int)Math.Clamp(MathF.Round(samples[i] * 32768), short.MinValue, short.MaxValue);
                bytes[2 * i] = (byte)level;
                bytes[(2 * i) + 1] = (byte)(level >> 8);
            }

            stream.Write(bytes[..(count * sizeof(short))]);
            samples = samples[count..];
        }
    }

    internal static void CheckFits(double samples)
    {
        if (samples > MaxSamples)
        {
            throw new AudioFileException(
                $"The sound would take {samples:N0} samples in memory, and the limit is {MaxSamples:N0}.",
                "Use a shorter piece, for example the first ten minutes: ffmpeg -i INPUT -t 600 OUTPUT.wav");
        }
    }

    private static float[][] ReadChannels(WavReader reader)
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

    private static void WriteHeader(Stream stream, uint dataBytes, int sampleRate)
    {
        const short Pcm = 1, Channels = 1, FrameBytes = 2, Bits = 16;
        using var header = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        header.Write("RIFF"u8);
        header.Write(checked(36 + dataBytes));
        header.Write("WAVEfmt "u8);
        header.Write(16);
        header.Write(Pcm);
        header.Write(Channels);
        header.Write(sampleRate);
        header.Write(sampleRate * FrameBytes);
        header.Write(FrameBytes);
        header.Write(Bits);
        header.Write("data"u8);
        header.Write(dataBytes);
    }
}
