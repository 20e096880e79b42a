using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>Loads a sound file as one channel at a chosen rate, holding only the result in memory.</summary>
internal static class Clip
{
    public static float[] Load(string path, int rate, ICollection<string> notices) => WavReader.Use(path, notices, reader =>
    {
        WavFile.CheckFits(Math.Ceiling((double)reader.Frames * rate / reader.SampleRate));
        if (reader.Channels > 1)
            notices.Add($"The file's {reader.Channels} channels were averaged into one.");
        return Resampler.Convert(new ChannelMean(reader), reader.Frames, reader.SampleRate, rate);
    });

    private sealed class ChannelMean(WavReader reader) : ISignal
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
