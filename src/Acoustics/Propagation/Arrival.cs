using System.Numerics;

namespace Earshot.Acoustics;

/// <summary>How a source's sound reaches a microphone by the direct path: its delay in samples, and its gain.</summary>
internal readonly record struct Arrival(double Delay, double Gain)
{
    /// <summary>In metres a second.</summary>
    public const double SpeedOfSound = 343;

    /// <summary>
    /// In metres. At shorter distances the gain 1/r stops growing, so that it stays finite for a node at the source.
    /// </summary>
    public const double NearestDistance = 0.1;

    /// <summary>
    /// The cap on a delay, in samples, which keeps sample indices within 32 bits. At 8 kHz it is the time that sound
    /// takes to go round the Earth.
    /// </summary>
    public const double LongestDelay = 1e9;

    public int WholeDelay => (int)Math.Round(Delay);

    /// <summary>
    /// The response of the direct sound and its early reflections, if a beam should pass those reflections too. Null
    /// otherwise.
    /// </summary>
    public ImpulseResponse? Early { get; init; }

    public static Arrival Between(Point source, Point microphone, int rate)
    {
        var distance = source.DistanceTo(microphone);
        return new Arrival(
            Math.Min(distance / SpeedOfSound * rate, LongestDelay),
            1 / Math.Max(distance, NearestDistance)
        );
    }

    /// <summary>
    /// This microphone's element of the steering vector: the complex gain of the path at a frequency in cycles per
    /// sample, with <see cref="WholeDelay"/> removed.
    /// </summary>
    public Complex Steering(double frequency) =>
        Early?.At(frequency, WholeDelay)
        ?? Complex.FromPolarCoordinates(Gain, -Math.Tau * frequency * (Delay - WholeDelay));
}
