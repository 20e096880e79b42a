using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>Loads a sound file as one channel at a chosen rate.</summary>
internal static class Clip
{
    public static float[] Load(IAudioReader reader, int rate, ICollection<string> notices) =>
        Convert(reader, rate, notices, ReadAll);

    /// <summary>
    /// Loads the clip as a source at a position. A long clip is kept in a temporary file, so that memory use does not
    /// grow with its length.
    /// </summary>
    public static Source Open(IAudioReader reader, int rate, Point at, ICollection<string> notices) =>
        Convert(reader, rate, notices, (signal, length) =>
            length <= SpillFile.MostSamplesInMemory
                ? new Source(ReadAll(signal, length), at)
                : new Source(new SpilledSignal(signal, length), length, at)
        );

    private static float[] ReadAll(ISignal signal, int length)
    {
        var samples = new float[length];
        signal.Read(0, samples);
        return samples;
    }

    private static T Convert<T>(IAudioReader reader, int rate, ICollection<string> notices, Func<ISignal, int, T> keep)
    {
        AudioFile.CheckFits(Math.Ceiling((double)reader.Frames * rate / reader.SampleRate));
        if (reader.Channels > 1)
            notices.Add($"The file's {reader.Channels} channels were averaged into one.");
        return keep(
            Resampler.Over(new ChannelMean(reader), reader.SampleRate, rate),
            Resampler.LengthOf(reader.Frames, reader.SampleRate, rate)
        );
    }

    private sealed class ChannelMean(IAudioReader reader) : ISignal
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(long start, Span<float> samples)
        {
            var rest = Extent.Trim(ref start, samples, reader.Frames);
            var channels = reader.Channels;
            for (var frame = 0; frame < rest.Length;)
            {
                var piece = reader.ReadSome(start + frame, rest.Length - frame);
                for (var next = 0; next < piece.Length; frame++)
                {
                    float sum = 0;
                    for (var channel = 0; channel < channels; channel++)
                        sum += piece[next++];
                    rest[frame] = sum / channels;
                }
            }
        }
    }
}
