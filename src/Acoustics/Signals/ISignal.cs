namespace Earshot.Acoustics;

/// <summary>
/// Samples that can be read anywhere, and are zero outside their extent. A sample has the same bits
/// whatever the order and size of the reads. One thread uses an instance at a time.
/// </summary>
internal interface ISignal
{
    /// <summary>Overwrites <paramref name="samples"/> with the signal from index <paramref name="start"/> on.</summary>
    void Read(long start, Span<float> samples);
}
