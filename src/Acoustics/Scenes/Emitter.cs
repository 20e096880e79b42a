namespace Earshot.Acoustics;

/// <summary>A source as the scene plays it: cut to the scene's length and scaled to unit RMS, without a copy.</summary>
internal sealed class Emitter : ISignal
{
    // Far below one step of a 32-bit sample; scaling anything quieter would overflow.
    private const double SilentRms = 1e-15;
    private const int PieceSamples = 1 << 16;

    private readonly ISignal sound;
    private readonly int length;
    private readonly Lazy<int[]> loudestFirst;
    private readonly Lazy<BlockSpectra> spectra;

    /// <param name="tailSamples">The greatest length of the impulse responses that it will be played through.</param>
    public Emitter(Source source, int length, int tailSamples)
    {
        spectra = new Lazy<BlockSpectra>(() => new BlockSpectra(ReadUnscaled, tailSamples));
        sound = source.Sound;
        this.length = length;
        loudestFirst = new Lazy<int[]>(RankStretches);
        At = source.At;
        var (piece, energy) = (new float[Math.Min(length, PieceSamples)], 0.0);
        for (var start = 0; start < length; start += piece.Length)
        {
            ReadUnscaled(start, piece);
            energy += Lanes.Energy(piece);
        }

        var rms = Math.Sqrt(energy / length);
        Scale = source.Scale ?? (rms > SilentRms ? (float)(1 / rms) : 0);
    }

    public Point At { get; }

    /// <summary>The block spectra of the unscaled samples, for convolution with long responses.</summary>
    public BlockSpectra Spectra => spectra.Value;

    /// <summary>
    /// The factor at which the clip is played: <see cref="Source.Scale"/> if that is set, and otherwise the factor that
    /// gives unit RMS, or zero for a silent clip.
    /// </summary>
    public float Scale { get; }

    /// <summary>The largest magnitude at 1 m.</summary>
    public float Peak => Scale * PeakOfStretch(LoudestStretches[0]);

    /// <summary>Where each stretch of <see cref="BeamOutput.Stretch"/> samples starts, highest peak first.</summary>
    public ReadOnlySpan<int> LoudestStretches => loudestFirst.Value;

    /// <summary>The sound at 1 m, with no delay.</summary>
    public void Read(long start, Span<float> samples)
    {
        ReadUnscaled(start, samples);
        foreach (ref var sample in samples)
            sample *= Scale;
    }

    public void ReadUnscaled(long start, Span<float> samples)
    {
        var inside = Extent.Trim(ref start, samples, length);
        sound.Read(start, inside);
    }

    /// <summary>A part of the sound, played at the same scale as the whole and not normalised again.</summary>
    public Source Excerpt(int start, int samples)
    {
        var part = new float[samples];
        ReadUnscaled(start, part);
        return new Source(part, At) { Scale = Scale };
    }

    private float PeakOfStretch(int start)
    {
        Span<float> stretch = stackalloc float[BeamOutput.Stretch];
        ReadUnscaled(start, stretch);
        return Lanes.Peak(stretch);
    }

    private int[] RankStretches() =>
        [
            .. Enumerable
                .Range(0, (length + BeamOutput.Stretch - 1) / BeamOutput.Stretch)
                .Select(stretch => stretch * BeamOutput.Stretch)
                .OrderByDescending(PeakOfStretch),
        ];
}
