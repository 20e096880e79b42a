namespace Earshot.Acoustics;

/// <summary>
/// A beam's output computed directly, with no network and no quantisation: the sum of the members' filtered
/// microphones.
/// </summary>
internal sealed class BeamOutput : ISignal
{
    /// <summary>
    /// The number of samples processed at a time. It is a multiple of <see cref="Stft.Window"/> at every sampling rate,
    /// and small enough to stay in the processor's cache.
    /// </summary>
    public const int Stretch = 1792;

    // Headroom above the measured peak, because each node's quantiser rounds, and the rounding errors add up.
    private const double RoundingHeadroom = 1.04;

    private readonly FilteredSignal[] terms;
    private readonly float[] term = new float[Stretch];

    public BeamOutput(IScene scene, IReadOnlyList<int> members, IReadOnlyList<NodeFilter> filters)
    {
        terms = new FilteredSignal[members.Count];
        for (var i = 0; i < terms.Length; i++)
            terms[i] = new FilteredSignal(scene.Microphone(members[i]), filters[i]);
    }

    public static double FullScaleFor(double peak) => peak > 0 ? RoundingHeadroom * peak : 1;

    public void Read(long start, Span<float> samples)
    {
        samples.Clear();
        for (var done = 0; done < samples.Length; done += Stretch)
        {
            var term = this.term.AsSpan(0, Math.Min(Stretch, samples.Length - done));
            foreach (var signal in terms)
            {
                signal.Read(start + done, term);
                Lanes.Add(term, samples[done..]);
            }
        }
    }

    /// <summary>The largest magnitude among the first <paramref name="length"/> samples.</summary>
    public float Peak(int length)
    {
        Span<float> buffer = stackalloc float[Stretch];
        float peak = 0;
        for (var start = 0; start < length; start += Stretch)
        {
            var stretch = buffer[..Math.Min(Stretch, length - start)];
            Read(start, stretch);
            peak = Math.Max(peak, Lanes.Peak(stretch));
        }

        return peak;
    }
}
