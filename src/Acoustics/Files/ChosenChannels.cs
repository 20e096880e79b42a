namespace Earshot.Acoustics;

/// <summary>A reader that gives only some of another reader's channels, in a given order.</summary>
/// <param name="chosen">The channels' indices, counted from 0, with no repeats.</param>
internal sealed class ChosenChannels(IAudioReader reader, int[] chosen) : IAudioReader
{
    private float[] piece = [];

    public string Format => reader.Format;

    public int SampleRate => reader.SampleRate;

    public int Channels => chosen.Length;

    public long Frames => reader.Frames;

    public ReadOnlySpan<float> ReadSome(long firstFrame, long frames)
    {
        var all = reader.ReadSome(firstFrame, frames);
        if (piece.Length < all.Length)
            piece = new float[all.Length];
        var count = 0;
        for (var frameStart = 0; frameStart < all.Length; frameStart += reader.Channels)
        {
            foreach (var channel in chosen)
                piece[count++] = all[frameStart + channel];
        }

        return piece.AsSpan(0, count);
    }
}
