namespace Earshot.Acoustics;

/// <summary>A talker and interferers in the open air, each of unit RMS at 1 m, and white noise at every node.</summary>
internal sealed class FreeFieldScene : IScene
{
    private const double Loading = 0.001;
    private const int StretchesPerSource = 64;

    // Gaussian noise peaks at 4.4 σ over the stretches that are measured, and at 6 σ over the longest clip.
    private const double UnmeasuredRoom = 1.5;

    // The talker, then the interferers.
    private readonly Emitter[] _sources;
    private readonly double _noise;
    private readonly Func<int, Point> _position;
    private readonly long _seed;

    /// <summary>Cuts the clips to the shortest. They are not copied, and must not change afterwards.</summary>
    public FreeFieldScene(int rate, Source talker, IReadOnlyList<Source> interferers, double noise, Func<int, Point> position, long seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rate);
        if (noise < 0 || !double.IsFinite(noise))
            throw new ArgumentOutOfRangeException(nameof(noise), noise, "The noise level must be finite and not negative.");

        SampleRate = rate;
        Length = talker.Length;
        foreach (var interferer in interferers)
            Length = Math.Min(Length, interferer.Length);
        _sources = Array.ConvertAll([talker, .. interferers], source => new Emitter(source, Length));
        (_noise, _position, _seed) = (noise, position, seed);
    }

    public int SampleRate { get; }

    public int Length { get; }

    public ISignal Talker => _sources[0];

    public ISignal Microphone(int node) => Hear(node, _sources);

    public int Nearest(IReadOnlyList<int> members) => _sources[0].At.Nearest(members, _position);

    public Beam Steer(IReadOnlyList<int> members, BeamKind kind)
    {
        ArgumentOutOfRangeException.ThrowIfZero(members.Count);
        var arrivals = new Arrival[members.Count];
        var unwanted = new ISignal[members.Count];
        for (var i = 0; i < members.Count; i++)
            (arrivals[i], unwanted[i]) = (ArrivalOf(_sources[0], members[i]), Unwanted(members[i]));

        var filters = BeamWeights.Design(kind, Stft.ForRate(SampleRate), arrivals, unwanted, Length, Loading);
        var output = new BeamOutput(this, members, filters);
        var isShort = Length <= (long)_sources.Length * StretchesPerSource * BeamOutput.Stretch;
        return new Beam(filters, BeamOutput.FullScaleFor(isShort ? output.Peak(Length) : EstimatePeak(output, Nearest(members))));
    }

    public double? BestSingleSnrDb(IReadOnlyList<int> members)
    {
        // Geometry picks the member, so that only one microphone has to be measured.
        var best = members.MinBy(ExpectedErrorPower);
        var arrival = ArrivalOf(_sources[0], best);
        var unwanted = Unwanted(best);
        Span<float> buffer = stackalloc float[BeamOutput.Stretch];
        double energy = 0;
        for (var start = 0; start < Length; start += buffer.Length)
        {
            var stretch = buffer[..Math.Min(buffer.Length, Length - start)];
            unwanted.Read((long)start + arrival.WholeDelay, stretch);
            energy += Lanes.Energy(stretch);
        }

        return SnrMeter.Ratio(Length * PowerAt(_sources[0], best), energy);
    }

    private Arrival ArrivalOf(Emitter source, int node) => Arrival.Between(source.At, _position(node), SampleRate);

    private double PowerAt(Emitter source, int node) => source.Scale == 0 ? 0 : Math.Pow(ArrivalOf(source, node).Gain, 2);

    private double ExpectedErrorPower(int node)
    {
        var power = _noise * _noise;
        foreach (var interferer in _sources.AsSpan(1))
            power += PowerAt(interferer, node);
        return power / Math.Pow(ArrivalOf(_sources[0], node).Gain, 2);
    }

    private FreeFieldMicrophone Unwanted(int node) => Hear(node, _sources.AsSpan(1));

    private FreeFieldMicrophone Hear(int node, ReadOnlySpan<Emitter> sources)
    {
        long latest = 0;
        foreach (var source in _sources)
            latest = Math.Max(latest, ArrivalOf(source, node).WholeDelay);
        return new FreeFieldMicrophone(sources, _position(node), SampleRate, new SensorNoise(_seed, node, _noise), Length + latest);
    }

    /// <summary>The talker's peak, plus room for the worst error found where each source is loudest.</summary>
    private double EstimatePeak(BeamOutput output, int nearest)
    {
        Span<float> error = stackalloc float[BeamOutput.Stretch];
        Span<float> talker = stackalloc float[BeamOutput.Stretch];
        float worstError = 0;
        foreach (var source in _sources)
        {
            long lag = ArrivalOf(source, nearest).WholeDelay - ArrivalOf(_sources[0], nearest).WholeDelay;
            foreach (var start in source.LoudestStretches[..StretchesPerSource])
            {
                output.Read(start + lag, error);
                Talker.Read(start + lag, talker);
                for (var i = 0; i < error.Length; i++)
                    error[i] -= talker[i];
                worstError = Math.Max(worstError, Lanes.Peak(error));
            }
        }

        return _sources[0].Peak + (UnmeasuredRoom * worstError);
    }
}
