namespace Earshot.Acoustics;

/// <summary>
/// Propagation in the open air, with no reflections. The response is the direct path alone, as a windowed sinc that
/// gives it a fractional delay.
/// </summary>
internal sealed class FreeField(int sampleRate) : IPropagation
{
    public const int Taps = 32;

    public int SampleRate => sampleRate;

    public int TailSamples => Taps / 2;

    public Arrival DirectPath(Point source, Point microphone) => Arrival.Between(source, microphone, sampleRate);

    public ImpulseResponse Response(Point source, Point microphone, double gain) =>
        Response(DirectPath(source, microphone), gain);

    public static ImpulseResponse Response(Arrival arrival, double gain)
    {
        var (wholeDelay, kernel) = (Math.Ceiling(arrival.Delay), new float[Taps]);
        Sinc.Fill(kernel, wholeDelay - arrival.Delay, cutoff: 1, arrival.Gain * gain);
        return new ImpulseResponse((long)wholeDelay + (Taps / 2) - 1, kernel);
    }
}
