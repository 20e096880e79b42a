using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>An open FLAC file, with one of its frames in memory.</summary>
internal sealed class FlacReader : IAudioReader
{
    private const int PieceSamples = 8192;

    private readonly FlacHeader header;
    private readonly FlacFrame frame;
    private readonly FlacIndex index;
    private readonly float[] piece = new float[PieceSamples];

    // The index of the first sample of the frame in memory. The initial value forces the first read to seek, because
    // building the index has left the decoder at the end of the file.
    private long held = long.MaxValue;

    public FlacReader(Stream file, ICollection<string> notices)
    {
        header = FlacHeader.Read(file);
        frame = new FlacFrame(file, header);
        index = new FlacIndex(file, header, frame, notices);
    }

    public string Format => $"FLAC, {header.Depth}-bit";

    public int SampleRate => header.Rate;

    public int Channels => header.Channels;

    public long Frames => index.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> ReadSome(long firstFrame, long frames)
    {
        Hold(firstFrame);
        var (offset, channels) = ((int)(firstFrame - held), Channels);
        var count = (int)Math.Min(frames, Math.Min(frame.Length - offset, PieceSamples / channels));
        var step = MathF.ScaleB(1, 1 - header.Depth);
        for (var channel = 0; channel < channels; channel++)
        {
            var samples = frame.Channel(channel).Slice(offset, count);
            for (var i = 0; i < samples.Length; i++)
                piece[(i * channels) + channel] = samples[i] * step;
        }

        return piece.AsSpan(0, count * channels);
    }

    private void Hold(long sample)
    {
        try
        {
            var mark = index.Before(sample);
            if (sample < held || mark.FirstSample > held)
            {
                held = mark.FirstSample;
                frame.Decode(mark.Position);
            }

            while (sample >= held + frame.Length)
            {
                held += frame.Length;
                frame.Decode(frame.End);
            }
        }
        catch (InvalidDataException damage)
        {
            throw new IOException("It changed while it was being read.", damage);
        }
    }
}

internal sealed class FlacAudioFormat : IAudioFormat
{
    public bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith("fLaC"u8) || ForeignFormat.IsId3Tag(start);

    public IAudioReader Open(Stream file, ICollection<string> notices) => new FlacReader(file, notices);
}
