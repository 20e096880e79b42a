namespace Earshot.Acoustics;

/// <summary>Clips a read to the range in which a signal has samples.</summary>
internal static class Extent
{
    /// <summary>
    /// Zeroes the samples outside [0, <paramref name="length"/>), returns the others for the caller
    /// to fill, and moves <paramref name="start"/> to the first of those.
    /// </summary>
    public static Span<float> Trim(scoped ref long start, Span<float> samples, long length)
    {
        var first = (int)Math.Clamp(-start, 0, samples.Length);
        var end = (int)Math.Clamp(length - start, first, samples.Length);
        samples[..first].Clear();
        samples[end..].Clear();
        start = Math.Clamp(start, 0, length);
        return samples[first..end];
    }
}
