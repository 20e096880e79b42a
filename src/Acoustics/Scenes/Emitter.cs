namespace Earshot.Acoustics;

/// <summary>A source as the scene plays it: cut to the scene's length and scaled to unit RMS, without a copy.</summary>
internal sealed class Emitter : ISignal
{
    // Far below one step of a 32-bit sample; scaling anything quieter would overflow.
    private const double SilentRms = 1e-15;

    private readonly float[] _samples;
    private readonly int _length;
    private readonly Lazy<int[]> _loudestFirst;

    public Emitter(Source source, int length)
    {
        _samples = source.Samples;
        _length = length;
        _loudestFirst = new Lazy<int[]>(RankStretches);
        At = source.At;
        var rms = Math.Sqrt(Lanes.Energy(_samples.AsSpan(0, length)) / length);
        Scale = rms > SilentRms ? (float)(1 / rms) : 0;
    }

    public Point At { get; }

    /// <summary>The factor that gives the clip unit RMS; zero for a silent clip.</summary>
    public float Scale { get; }

    /// <summary>The largest magnitude at 1 m.</summary>
    public float Peak => Scale * PeakOfStretch(LoudestStretches[0]);

    /// <summary>Where each stretch of <see cref="BeamOutput.Stretch"/> samples starts, highest peak first.</summary>
    public ReadOnlySpan<int> LoudestStretches => _loudestFirst.Value;

    /// <summary>The sound at 1 m, with no delay.</summary>
    public void Read(long start, Span<float> samples)
    {
        ReadUnscaled(start, samples);
        foreach (ref var sample in samples)
            sample *= Scale;
    }

    public void ReadUnscaled(long start, Span<float> samples)
    {
        var inside = Extent.Trim(ref start, samples, _length);
        _samples.AsSpan((int)start, inside.Length).CopyTo(inside);
    }

    private float PeakOfStretch(int start) => Lanes.Peak(_samples.AsSpan(start, Math.Min(BeamOutput.Stretch, _length - start)));

    private int[] RankStretches() => [.. Enumerable
        .Range(0, (_length + BeamOutput.Stretch - 1) / BeamOutput.Stretch)
        .Select(stretch => stretch * BeamOutput.Stretch)
        .OrderByDescending(PeakOfStretch)];
}
