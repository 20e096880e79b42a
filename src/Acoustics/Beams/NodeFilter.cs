namespace Earshot.Acoustics;

/// <summary>One node's part of a beamformer, as plain data. <see cref="FilteredSignal"/> applies it.</summary>
/// <param name="Delay">How late the node hears the talker, in whole samples.</param>
/// <param name="Weights">
/// The real and imaginary parts of the weight w, for each STFT bin from zero to the Nyquist frequency.
/// </param>
internal sealed record NodeFilter(int Delay, float[] Weights)
{
    public bool IsMuted => !Weights.AsSpan().ContainsAnyExcept(0f);

    /// <summary>The microphone samples on which the filtered samples [0, <paramref name="length"/>) depend.</summary>
    public (long Start, long Length) InputRange(long length)
    {
        var stft = Transform();
        var blocks = (length + stft.Window - 1) / stft.Window;
        return ((long)Delay - stft.Window, (blocks * stft.Window) + stft.PairLength);
    }

    public Stft Transform() => Stft.WithBins(Weights.Length / 2);
}
