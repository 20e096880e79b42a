namespace Earshot.Acoustics;

/// <summary>A clip at the scene's sampling rate, played from one position.</summary>
/// <param name="Sound">The clip's samples. It must be safe to read from several threads at once.</param>
internal sealed record Source(ISignal Sound, int Length, Point At)
{
    public Source(float[] samples, Point at)
        : this(new StoredSignal(samples), samples.Length, at) { }

    /// <summary>The factor at which to play the clip. If null, the clip is scaled to unit RMS.</summary>
    public float? Scale { get; init; }
}
