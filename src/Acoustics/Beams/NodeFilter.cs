namespace Earshot.Acoustics;

/// <summary>One node's share of a beamformer, as plain data.</summary>
/// <param name="Delay">The whole samples by which the node hears the talker late.</param>
/// <param name="Weights">The real and imaginary part of w, for each bin from zero to the Nyquist frequency.</param>
internal sealed record NodeFilter(int Delay, float[] Weights)
{
    /// <summary>The microphone samples on which the filtered samples [0, <paramref name="length"/>) depend.</summary>
    public (long Start, long Length) InputRange(long length)
    {
        var stft = Transform();
        var blocks = (length + stft.Window - 1) / stft.Window;
        return ((long)Delay - stft.Window, (blocks * stft.Window) + stft.PairLength);
    }

    public Stft Transform() => Stft.WithBins(Weights.Length / 2);
}
