namespace Earshot.Acoustics;

/// <summary>The content of a sound file.</summary>
/// <param name="SampleRate">Samples a second in each channel.</param>
/// <param name="Channels">The samples of each channel, equally many, with full scale at ±1.</param>
/// <param name="Notices">Sentences for the user about damage that did not stop the reading.</param>
internal sealed record Audio(int SampleRate, IReadOnlyList<float[]> Channels, IReadOnlyList<string> Notices);
