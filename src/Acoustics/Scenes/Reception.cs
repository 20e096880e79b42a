namespace Earshot.Acoustics;

/// <summary>How the talker, the interferers and the noise reach one microphone. Any thread may use it.</summary>
internal sealed class Reception
{
    // How much of a room's response after the direct sound counts as wanted. It is half an STFT frame, because a beam's
    // filter can only act within one frame.
    private const double EarlySeconds = 0.014;

    // One entry for each source: the talker first, then the interferers.
    private readonly SoundPath[] paths;
    private readonly Arrival[] arrivals;
    private readonly SensorNoise noise;
    private readonly long end;
    private readonly int rate;
    private SoundPath? late;

    /// <param name="length">The number of samples in the sources' clips.</param>
    public Reception(Emitter[] sources, Point at, IPropagation propagation, SensorNoise noise, int length)
    {
        paths = Array.ConvertAll(sources, source => new SoundPath(
            source,
            propagation.Response(source.At, at, source.Scale)
        ));
        arrivals = Array.ConvertAll(sources, source => propagation.DirectPath(source.At, at));
        (this.noise, rate) = (noise, propagation.SampleRate);
        end = (long)length + arrivals.Max(arrival => arrival.WholeDelay) + propagation.TailSamples;
    }

    /// <summary>Whether any source arrives by more than one path.</summary>
    public bool Reverberates => Array.Exists(paths, path => path.Response.Reverberates);

    /// <summary>The talker's direct path.</summary>
    public Arrival Direct => arrivals[0];

    /// <summary>The talker's direct path and, in a room, its early reflections.</summary>
    public Arrival DirectAndEarly =>
        TalkerReverberates ? Direct with { Early = Early.Times(1 / Talker.Source.Scale) } : Direct;

    private SoundPath Talker => paths[0];

    private bool TalkerReverberates => Talker.Response.Reverberates && Talker.Source.Scale > 0;

    private ImpulseResponse Early => Talker.Response.FadedFrom(Direct.Delay, (int)(EarlySeconds * rate));

    public ISignal Microphone() => new SimulatedMicrophone(paths, noise, end);

    /// <summary>
    /// The microphone's signal without the talker's direct sound and early reflections: what a beam should suppress.
    /// </summary>
    public ISignal Unwanted() => WithTalkerAs(TalkerReverberates ? late ??= Talker.Without(Early) : null);

    /// <summary>The microphone's signal without the talker's direct sound.</summary>
    public ISignal Indirect() =>
        WithTalkerAs(TalkerReverberates ? Talker.Without(FreeField.Response(Direct, Talker.Source.Scale)) : null);

    /// <summary>
    /// Estimates the power of <see cref="Indirect"/> relative to the direct sound, assuming that every source is white
    /// noise. It reads no samples, so it is a cheap way to rank microphones.
    /// </summary>
    public double ExpectedError(double noiseRms)
    {
        var (wanted, power) = (Math.Pow(Direct.Gain, 2), noiseRms * noiseRms);
        for (var i = 1; i < paths.Length; i++)
            power += PowerOf(i);
        return (power + (TalkerReverberates ? Math.Max(0, PowerOf(0) - wanted) : 0)) / wanted;
    }

    private double PowerOf(int source) =>
        paths[source] switch
        {
            { Source.Scale: 0 } => 0,
            { Response.Reverberates: true } path => path.Response.Energy / Math.Pow(path.Source.Scale, 2),
            _ => Math.Pow(arrivals[source].Gain, 2),
        };

    private SimulatedMicrophone WithTalkerAs(SoundPath? talker) =>
        new(talker is null ? paths[1..] : [talker, .. paths[1..]], noise, end);
}
