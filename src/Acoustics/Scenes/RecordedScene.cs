namespace Earshot.Acoustics;

/// <summary>
/// A scene from a real recording, with one channel for each node. A node whose channel is null hears silence.
/// </summary>
/// <remarks>
/// The clean talker is not known, so there are no SNR or intelligibility scores. A beam is steered from the positions
/// alone, and gives dead channels no weight. Its output has the level and the timing of the working member nearest to
/// the talker.
/// </remarks>
internal sealed class RecordedScene : IScene
{
    // The diagonal loading for MVDR. It is heavy because a recording's covariance includes the talker, whom MVDR would
    // otherwise cancel if the given position were slightly wrong.
    private const double Loading = 0.1;

    private readonly IReadOnlyList<float[]?> channels;
    private readonly Point talkerAt;
    private readonly Func<int, Point> position;

    /// <summary>A scene that lasts as long as its longest channel.</summary>
    public RecordedScene(int rate, IReadOnlyList<float[]?> channels, Point talkerAt, Func<int, Point> position)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rate);
        SampleRate = rate;
        foreach (var channel in channels)
            Length = Math.Max(Length, channel?.Length ?? 0);
        (this.channels, this.talkerAt, this.position) = (channels, talkerAt, position);
    }

    public int SampleRate { get; }

    public int Length { get; }

    public ISignal? Talker => null;

    public CleanSpeech? Speech => null;

    public ISignal Microphone(int node) => new StoredSignal(Channel(node));

    public double? BestSingleSnrDb(IReadOnlyList<int> members) => null;

    public double? BestSingleEstoi(IReadOnlyList<int> members) => null;

    public int Nearest(IReadOnlyList<int> members) =>
        talkerAt.Nearest(Working(members) is { Length: > 0 } working ? working : members, position);

    public Beam Steer(IReadOnlyList<int> members, BeamKind kind)
    {
        ArgumentOutOfRangeException.ThrowIfZero(members.Count);
        var stft = Stft.ForRate(SampleRate);
        var working = Working(members);
        var designed = working.Zip(Design(working, kind, stft)).ToDictionary();
        var muted = new NodeFilter(0, new float[2 * stft.Bins]);
        NodeFilter[] filters = [.. members.Select(node => designed.GetValueOrDefault(node, muted))];
        return new Beam(filters, BeamOutput.FullScaleFor(new BeamOutput(this, members, filters).Peak(Length)));
    }

    private float[] Channel(int node) => (node < channels.Count ? channels[node] : null) ?? [];

    /// <summary>
    /// The members whose channels are not dead. Both beamformers favour quiet channels, so they would give a dead
    /// microphone all the weight.
    /// </summary>
    private int[] Working(IReadOnlyList<int> members)
    {
        var levels = ChannelLevel.Compare([.. members.Select(node => LevelMeter.Of(Channel(node)))]);
        return [.. members.Where((_, i) => levels[i].Health != ChannelHealth.Dead)];
    }

    private NodeFilter[] Design(int[] nodes, BeamKind kind, Stft stft)
    {
        if (nodes.Length == 0)
            return [];
        var arrivals = Array.ConvertAll(nodes, node => Arrival.Between(talkerAt, position(node), SampleRate));
        var first = arrivals.MinBy(arrival => arrival.Delay);
        var relative = Array.ConvertAll(arrivals, arrival => new Arrival(
            arrival.Delay - first.Delay,
            arrival.Gain / first.Gain
        ));
        return BeamWeights.Design(kind, stft, relative, Array.ConvertAll(nodes, Microphone), Length, Loading);
    }
}
