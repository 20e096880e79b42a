using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// The band analysis of ESTOI. It overlap-adds the frames that hold speech into one signal without pauses, and passes
/// on each frame of that signal as its magnitudes in 15 third-octave bands from 150 Hz.
/// </summary>
internal sealed class BandEnvelopes(SpeechFrames.FrameHandler onBands)
{
    public const int Bands = 15;

    /// <summary>The floats stored for each frame: the 15 bands and a zero, which together fill two vectors.</summary>
    public const int Width = 16;

    private const int Hop = SpeechFrames.Hop;

    private static readonly Fft Fft = new(2 * SpeechFrames.Length);

    // The bin at which each band starts, and that at which the last one ends.
    private static readonly int[] Edges =
    [
        .. Enumerable
            .Range(0, Bands + 1)
            .Select(band => (int)Math.Round(150 * Math.Pow(2, ((2 * band) - 1) / 6.0) * Fft.Size / SpeechFrames.Rate)),
    ];

    // Three hops of the joined signal. The first two are finished, and the next frame will add to the third.
    private readonly float[] joined = new float[3 * Hop];
    private bool started;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Span<float> frame)
    {
        joined.AsSpan(Hop).CopyTo(joined);
        joined.AsSpan(2 * Hop).Clear();
        Lanes.Add(frame, joined.AsSpan(Hop));
        if (!started)
        {
            started = true;
            return;
        }

        Span<float> spectrum = stackalloc float[2 * Fft.Size];
        Span<float> bands = stackalloc float[Width];
        Lanes.Multiply(joined.AsSpan(0, SpeechFrames.Length), SpeechFrames.Window, spectrum);
        Fft.Forward(spectrum);
        for (var band = 0; band < Bands; band++)
        {
            double power = 0;
            for (var bin = Edges[band]; bin < Edges[band + 1]; bin++)
            {
                double re = spectrum[Fft.Slot(bin)],
                    im = spectrum[Fft.Size + Fft.Slot(bin)];
                power += (re * re) + (im * im);
            }

            bands[band] = (float)Math.Sqrt(power);
        }

        onBands(bands);
    }
}
