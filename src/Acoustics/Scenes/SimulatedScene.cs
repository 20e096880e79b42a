using System.Collections.Concurrent;

namespace Earshot.Acoustics;

/// <summary>
/// A scene computed from clips and positions: a talker, any number of interfering sources, and independent white noise
/// at every node. By default each source is scaled to unit RMS at 1 m.
/// </summary>
/// <remarks>
/// An <see cref="IPropagation"/> gives the impulse response from each source to each node, and a node's signal is
/// computed as it is read. Because the talker is known apart from the rest, a beam is designed from the unwanted sound
/// alone, and can be scored against the clean talker. Runs with simulated sound use this scene, and so does the map of
/// intelligibility over a floor plan.
/// </remarks>
internal sealed class SimulatedScene : IScene
{
    private const double Loading = 0.001;
    private const int StretchesPerSource = 64;

    // Headroom for the parts of a long clip that EstimatePeak does not measure. Gaussian noise peaks at about 4.4 σ
    // over the measured stretches, and at 6 σ over the longest clip.
    private const double UnmeasuredHeadroom = 1.5;

    // BestSingleEstoi scores only a few candidates: at most this many members, whose expected error power is within
    // this factor (6 dB) of the best, on this many seconds of the clip.
    private const int MostCandidates = 8;
    private const double CandidatesWithin = 4;
    private const int TrialSeconds = 10;

    // The talker, then the interferers.
    private readonly Emitter[] sources;
    private readonly IPropagation propagation;
    private readonly double noise;
    private readonly Func<int, Point> position;
    private readonly long seed;
    private readonly Lazy<CleanSpeech?> speech;
    private readonly ConcurrentDictionary<int, Reception> reverberant = new();
    private readonly ConcurrentDictionary<(int Node, int Length), double?> ownEstoi = new();

    /// <summary>Cuts the clips to the shortest. They are not copied, and must not change afterwards.</summary>
    public SimulatedScene(
        IPropagation propagation,
        Source talker,
        IReadOnlyList<Source> interferers,
        double noise,
        Func<int, Point> position,
        long seed
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(propagation.SampleRate);
        if (noise < 0 || !double.IsFinite(noise))
        {
            throw new ArgumentOutOfRangeException(
                nameof(noise),
                noise,
                "The noise level must be finite and not negative."
            );
        }

        this.propagation = propagation;
        Length = talker.Length;
        foreach (var interferer in interferers)
            Length = Math.Min(Length, interferer.Length);
        sources = Array.ConvertAll([talker, .. interferers], source => new Emitter(
            source,
            Length,
            propagation.TailSamples
        ));
        speech = new(() => SampleRate < CleanSpeech.LowestRate ? null : new CleanSpeech(Talker, Length, SampleRate));
        (this.noise, this.position, this.seed) = (noise, position, seed);
    }

    public IPropagation Propagation => propagation;

    public Point TalkerAt => sources[0].At;

    public int SampleRate => propagation.SampleRate;

    public int Length { get; }

    public ISignal Talker => sources[0];

    public CleanSpeech? Speech => speech.Value;

    public ISignal Microphone(int node) => ReceptionOf(node).Microphone();

    public int Nearest(IReadOnlyList<int> members) => sources[0].At.Nearest(members, position);

    /// <summary>
    /// A copy of the scene cut to at most <paramref name="samples"/> samples, around the talker's loudest stretch.
    /// </summary>
    public SimulatedScene Excerpt(int samples)
    {
        if (Length <= samples)
            return this;
        var start = Math.Clamp(sources[0].LoudestStretches[0] - (samples / 2), 0, Length - samples);
        var parts = Array.ConvertAll(sources, source => source.Excerpt(start, samples));
        return new SimulatedScene(propagation, parts[0], parts[1..], noise, position, seed);
    }

    /// <summary>
    /// The filters of a beam. This is faster than <see cref="Steer"/>, which takes as long again to find the beam's
    /// full scale.
    /// </summary>
    public NodeFilter[] Filters(IReadOnlyList<int> members, BeamKind kind)
    {
        ArgumentOutOfRangeException.ThrowIfZero(members.Count);
        var arrivals = new Arrival[members.Count];
        var unwanted = new ISignal[members.Count];
        for (var i = 0; i < members.Count; i++)
        {
            var reception = ReceptionOf(members[i]);
            (arrivals[i], unwanted[i]) = (
                kind == BeamKind.Mvdr ? reception.DirectAndEarly : reception.Direct,
                reception.Unwanted()
            );
        }

        return BeamWeights.Design(kind, Stft.ForRate(SampleRate), arrivals, unwanted, Length, Loading);
    }

    public Beam Steer(IReadOnlyList<int> members, BeamKind kind)
    {
        var filters = Filters(members, kind);
        var output = new BeamOutput(this, members, filters);
        var isShort = Length <= (long)sources.Length * StretchesPerSource * BeamOutput.Stretch;
        return new Beam(
            filters,
            BeamOutput.FullScaleFor(isShort ? output.Peak(Length) : EstimatePeak(output, Nearest(members)))
        );
    }

    public double? BestSingleSnrDb(IReadOnlyList<int> members)
    {
        // The member is chosen by its expected error, so that only one microphone's signal has to be computed.
        var best = ReceptionOf(members.MinBy(node => ReceptionOf(node).ExpectedError(noise)));
        var (arrival, unwanted) = (best.Direct, best.Indirect());
        Span<float> buffer = stackalloc float[BeamOutput.Stretch];
        double energy = 0;
        for (var start = 0; start < Length; start += buffer.Length)
        {
            var stretch = buffer[..Math.Min(buffer.Length, Length - start)];
            unwanted.Read((long)start + arrival.WholeDelay, stretch);
            energy += Lanes.Energy(stretch);
        }

        return SnrMeter.Ratio(sources[0].Scale == 0 ? 0 : Length * Math.Pow(arrival.Gain, 2), energy);
    }

    public double? BestSingleEstoi(IReadOnlyList<int> members)
    {
        var ranked = members
            .Select(node => (Node: node, Error: ReceptionOf(node).ExpectedError(noise)))
            .OrderBy(member => member.Error)
            .Take(MostCandidates)
            .ToList();
        ranked.RemoveAll(member => member.Error > CandidatesWithin * ranked[0].Error);
        var trial = (int)Math.Min(Length, (long)TrialSeconds * SampleRate);
        return OwnEstoi(
            (ranked.Count == 1 ? ranked[0] : ranked.MaxBy(member => OwnEstoi(member.Node, trial))).Node,
            Length
        );
    }

    /// <summary>
    /// The ESTOI score of an extra microphone at any point. Each <paramref name="number"/> gives different noise, which
    /// is also different from every node's.
    /// </summary>
    public double? EstoiAt(Point at, int number) => EstoiOf(ReceptionAt(at, ~number), Length);

    private Arrival ArrivalOf(Emitter source, int node) => propagation.DirectPath(source.At, position(node));

    private Reception ReceptionAt(Point at, int noiseKey) =>
        new(sources, at, propagation, new SensorNoise(seed, noiseKey, noise), Length);

    /// <summary>
    /// How sound reaches a node. Receptions with room responses are cached, because they are expensive. A free-field
    /// one is cheap, so it is recomputed to save memory in large networks.
    /// </summary>
    private Reception ReceptionOf(int node)
    {
        if (reverberant.TryGetValue(node, out var known))
            return known;
        var reception = ReceptionAt(position(node), node);
        return reception.Reverberates ? reverberant.GetOrAdd(node, reception) : reception;
    }

    private double? OwnEstoi(int node, int length) =>
        ownEstoi.GetOrAdd((node, length), key => EstoiOf(ReceptionOf(key.Node), key.Length));

    private double? EstoiOf(Reception reception, int length) =>
        Speech?.Estoi(reception.Microphone(), reception.Direct.WholeDelay, length);

    /// <summary>
    /// Estimates a long clip's peak output without computing all of it: the talker's peak, plus a multiple of the
    /// largest error in the stretches where each source is loudest.
    /// </summary>
    private double EstimatePeak(BeamOutput output, int nearest)
    {
        Span<float> error = stackalloc float[BeamOutput.Stretch];
        Span<float> talker = stackalloc float[BeamOutput.Stretch];
        float worstError = 0;
        foreach (var source in sources)
        {
            long lag = ArrivalOf(source, nearest).WholeDelay - ArrivalOf(sources[0], nearest).WholeDelay;
            foreach (var start in source.LoudestStretches[..StretchesPerSource])
            {
                output.Read(start + lag, error);
                Talker.Read(start + lag, talker);
                for (var i = 0; i < error.Length; i++)
                    error[i] -= talker[i];
                worstError = Math.Max(worstError, Lanes.Peak(error));
            }
        }

        return sources[0].Peak + (UnmeasuredHeadroom * worstError);
    }
}
