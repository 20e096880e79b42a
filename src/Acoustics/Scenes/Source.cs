namespace Earshot.Acoustics;

/// <summary>A clip, at the scene's rate, played from one place.</summary>
internal sealed record Source(float[] Samples, Point At);
