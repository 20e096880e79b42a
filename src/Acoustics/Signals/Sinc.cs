namespace Earshot.Acoustics;

/// <summary>The band-limited interpolation kernel behind resampling and fractional delays.</summary>
internal static class Sinc
{
    /// <summary>
    /// Fills <paramref name="taps"/>, an even number, so that their dot product with as many samples is the
    /// signal at index taps.Length/2 − 1 + <paramref name="fraction"/>, low-passed at
    /// <paramref name="cutoff"/> times the Nyquist frequency and multiplied by <paramref name="gain"/>.
    /// </summary>
    public static void Fill(Span<float> taps, double fraction, double cutoff, double gain)
    {
        var reach = taps.Length / 2;
        for (var i = 0; i < taps.Length; i++)
        {
            var time = i - (reach - 1) - fraction;
            var sinc = time == 0 ? cutoff : double.SinPi(cutoff * time) / (Math.PI * time);
            var cosine = double.CosPi(time / reach);
            var blackman = 0.34 + (cosine * (0.5 + (0.16 * cosine)));
            taps[i] = (float)(gain * sinc * blackman);
        }
    }
}
