namespace Earshot.Acoustics;

/// <summary>A mono signal that can be read at any position, and is zero before its start and after its end.</summary>
/// <remarks>
/// Clips, microphones, filters and resamplers all implement this. Most compute their samples as they are read, so a
/// chain of them never holds a long signal in memory. A sample must be bit-identical whatever the order and size of the
/// reads, which keeps runs reproducible. Only one thread may use an instance at a time, unless its type says otherwise.
/// </remarks>
internal interface ISignal
{
    /// <summary>Overwrites <paramref name="samples"/> with the signal from index <paramref name="start"/> on.</summary>
    void Read(long start, Span<float> samples);
}
