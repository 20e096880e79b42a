namespace Earshot.Acoustics;

/// <summary>A signal held in an array, whose first element is the sample at <paramref name="offset"/>.</summary>
internal sealed class StoredSignal(float[] samples, long offset = 0) : ISignal
{
    public void Read(long start, Span<float> destination)
    {
        start -= offset;
        var inside = Extent.Trim(ref start, destination, samples.Length);
        samples.AsSpan((int)start, inside.Length).CopyTo(inside);
    }
}
