namespace Earshot.Acoustics;

/// <summary>
/// The sound at a site: what each node's microphone hears, and how to steer a beam at the talker. Thread-safe.
/// </summary>
/// <remarks>
/// <see cref="SimulatedScene"/> computes the microphones' signals from clips and positions, and
/// <see cref="RecordedScene"/> takes them from a real recording. The emulation calls <see cref="Steer"/> for the
/// members of a task, meaning the nodes whose signals are summed. Each member then applies its filter to its
/// <see cref="Microphone"/>, and the network sums the results. The other properties and methods give references for
/// scoring that sum.
/// </remarks>
internal interface IScene
{
    int SampleRate { get; }

    /// <summary>
    /// The number of samples in a beam's output. A microphone's signal may last longer, by its delay and any
    /// reverberation.
    /// </summary>
    int Length { get; }

    /// <summary>The clean talker, aligned with a beam's output; null where it is not known.</summary>
    ISignal? Talker { get; }

    /// <summary>
    /// The clean talker, analysed for scoring intelligibility. Null if the talker is not known, or the sampling rate is
    /// below <see cref="CleanSpeech.LowestRate"/>.
    /// </summary>
    CleanSpeech? Speech { get; }

    /// <summary>A new reader of the node's microphone signal.</summary>
    ISignal Microphone(int node);

    /// <summary>
    /// Designs a beam that points at the talker. It needs at least one member, and for MVDR at most
    /// <see cref="Beam.MaxMvdrMembers"/>.
    /// </summary>
    Beam Steer(IReadOnlyList<int> members, BeamKind kind);

    /// <summary>
    /// The SNR that the best member's microphone reaches alone, after correcting for its delay and gain. Null if the
    /// clean talker is not known.
    /// </summary>
    double? BestSingleSnrDb(IReadOnlyList<int> members);

    /// <summary>
    /// The ESTOI score that the most intelligible member's microphone reaches alone, after correcting for its delay.
    /// </summary>
    double? BestSingleEstoi(IReadOnlyList<int> members);

    /// <summary>The member closest to the talker: its node number, not its place in the list.</summary>
    int Nearest(IReadOnlyList<int> members);
}
