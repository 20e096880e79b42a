namespace Earshot.Acoustics;

/// <summary>
/// A model of how sound travels from one point to another, at one sampling rate: <see cref="FreeField"/> for the open
/// air, or <see cref="Building"/> for rooms. Thread-safe.
/// </summary>
internal interface IPropagation
{
    int SampleRate { get; }

    /// <summary>The most samples that an impulse response lasts after its direct sound arrives.</summary>
    int TailSamples { get; }

    Arrival DirectPath(Point source, Point microphone);

    /// <summary>The impulse response of all paths together, multiplied by <paramref name="gain"/>.</summary>
    ImpulseResponse Response(Point source, Point microphone, double gain);
}
