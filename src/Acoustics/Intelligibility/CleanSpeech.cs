using System.Collections;

namespace Earshot.Acoustics;

/// <summary>
/// The reference against which intelligibility is scored: the talker's own signal, with no room or noise. It is
/// analysed once, and any number of <see cref="EstoiMeter"/> objects share it. Thread-safe.
/// </summary>
internal sealed class CleanSpeech
{
    /// <summary>Below this rate the upper bands are empty, and a score would mean nothing.</summary>
    public const int LowestRate = 8000;

    // A frame whose energy is 40 dB or more below the loudest frame's counts as a pause.
    private const double PauseEnergy = 1e-4;

    private readonly BitArray spoken;
    private readonly float[] envelopes;

    public CleanSpeech(ISignal talker, int length, int rate)
    {
        SampleRate = rate;
        var energies = new List<double>();
        SpeechFrames.Of(talker, length, rate, frame => energies.Add(Lanes.Energy(frame)));
        var pause = energies.DefaultIfEmpty().Max() * PauseEnergy;
        spoken = new BitArray(energies.ConvertAll(energy => energy > pause).ToArray());
        envelopes = new float[energies.Count(energy => energy > pause) * BandEnvelopes.Width];
        var filled = 0;
        SpeechFrames.Of(
            talker,
            length,
            rate,
            Analyser(bands => bands.CopyTo(envelopes.AsSpan(filled++ * bands.Length)))
        );
    }

    public int SampleRate { get; }

    public EstoiMeter NewMeter() => new(this);

    /// <summary>
    /// The ESTOI score of <paramref name="length"/> samples of a signal. Its sample at <paramref name="start"/> must
    /// line up with the talker's first sample.
    /// </summary>
    public double? Estoi(ISignal heard, long start, int length)
    {
        var meter = NewMeter();
        meter.Add(heard, start, length);
        return meter.Complete();
    }

    /// <summary>
    /// Returns a handler that takes a signal's frames in order, drops those in which the talker pauses, and passes the
    /// band magnitudes of the rest to <paramref name="onBands"/>.
    /// </summary>
    public SpeechFrames.FrameHandler Analyser(SpeechFrames.FrameHandler onBands)
    {
        var (bands, next) = (new BandEnvelopes(onBands), 0);
        return frame =>
        {
            if (next < spoken.Length && spoken[next++])
                bands.Add(frame);
        };
    }

    /// <summary>The talker's band magnitudes for a run of frames, which are counted without the pauses.</summary>
    public ReadOnlySpan<float> Envelopes(int first, int count) =>
        envelopes.AsSpan(first * BandEnvelopes.Width, count * BandEnvelopes.Width);
}
