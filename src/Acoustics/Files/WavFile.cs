using System.Text;

namespace Earshot.Acoustics;

/// <summary>Writes WAV files.</summary>
internal static class WavFile
{
    /// <summary>Writes one channel as 16-bit PCM, clamped to ±1. The stream need not seek, and stays open.</summary>
    public static void Write(Stream stream, ReadOnlySpan<float> samples, int sampleRate)
    {
        WriteHeader(stream, (uint)samples.Length * sizeof(short), sampleRate);
        WriteSamples(stream, samples);
    }

    /// <summary>
    /// Like <see cref="Write"/>, for samples that may be backed by a temporary file (<see cref="SpilledSamples"/>). It
    /// never loads them all at once.
    /// </summary>
    public static void WriteInPieces(Stream stream, ReadOnlyMemory<float> samples, int sampleRate)
    {
        WriteHeader(stream, (uint)samples.Length * sizeof(short), sampleRate);
        for (Span<float> piece = new float[16_384]; !samples.IsEmpty; samples = samples[piece.Length..])
        {
            piece = piece[..Math.Min(piece.Length, samples.Length)];
            SpilledSamples.Copy(samples, piece);
            WriteSamples(stream, piece);
        }
    }

    private static void WriteSamples(Stream stream, ReadOnlySpan<float> samples)
    {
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

    private static void WriteHeader(Stream stream, uint dataBytes, int sampleRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleRate, AudioFile.MinRate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sampleRate, AudioFile.MaxRate);
        const short Pcm = 1,
            Channels = 1,
            FrameBytes = 2,
            Bits = 16;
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
