using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// The short-time Fourier transform (STFT), in which beams are designed and applied. Frames have a Hann window and half
/// overlap, and are padded with zeros to a power of two.
/// </summary>
/// <remarks>
/// Frames are transformed in pairs, which halves the number of FFTs: one frame is the real part of the input, and the
/// next frame is the imaginary part. A real filter does not mix the two parts, so the inverse FFT gives both filtered
/// frames, and their spectra never need separating.
/// </remarks>
internal sealed class Stft
{
    private static readonly Stft?[] Known = new Stft[3];

    private readonly float[] analysis;
    private readonly float[] synthesis;

    private Stft(int doublings)
    {
        Window = 224 << doublings;
        Fft = new Fft(256 << doublings);
        analysis = new float[Window];
        synthesis = new float[Window];
        for (var i = 0; i < Window; i++)
        {
            var hann = 0.5 - (0.5 * double.CosPi(2.0 * i / Window));
            analysis[i] = (float)hann;
            // The overlapping frame's analysis window is 1 − hann at this sample. This synthesis window makes the two
            // frames' products of analysis and synthesis add up to one, and also undoes the FFT's scale.
            synthesis[i] = (float)(hann / ((hann * hann) + ((1 - hann) * (1 - hann))) / Fft.Size);
        }
    }

    public Fft Fft { get; }

    /// <summary>
    /// The number of samples in a frame, which is also the distance from one pair of frames to the next.
    /// </summary>
    public int Window { get; }

    public int Hop => Window / 2;

    /// <summary>The samples that a pair of frames covers.</summary>
    public int PairLength => Window + Hop;

    /// <summary>The number of frequency bins from zero to the Nyquist frequency.</summary>
    public int Bins => (Fft.Size / 2) + 1;

    /// <summary>The floats in a pair's spectrum.</summary>
    public int SpectrumLength => 2 * Fft.Size;

    /// <summary>
    /// The transform for a sampling rate. Its window is the paper's 28 ms at 8, 16 and 32 kHz; other rates use one of
    /// those three lengths in samples.
    /// </summary>
    public static Stft ForRate(int rate) =>
        Get(
            rate < 12_000 ? 0
            : rate < 24_000 ? 1
            : 2
        );

    public static Stft WithBins(int bins) =>
        Get(
            bins switch
            {
                129 => 0,
                257 => 1,
                513 => 2,
                _ => throw new ArgumentOutOfRangeException(nameof(bins), bins, "No transform has this many bins."),
            }
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Analyse(Span<float> pair, Span<float> spectrum)
    {
        spectrum.Clear();
        var window = Lanes.Of(analysis);
        for (var frame = 0; frame < 2; frame++)
        {
            var samples = Lanes.Of(pair[(frame * Hop)..]);
            var part = Lanes.Of(spectrum[(frame * Fft.Size)..]);
            for (var i = 0; i < window.Length; i++)
                part[i] = samples[i] * window[i];
        }

        Fft.Forward(spectrum);
    }

    /// <summary>
    /// Transforms a pair's spectrum back, and adds both frames to <paramref name="pair"/>. It destroys the contents of
    /// <paramref name="spectrum"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OverlapAdd(Span<float> spectrum, Span<float> pair)
    {
        Fft.Inverse(spectrum);
        var window = Lanes.Of(synthesis);
        for (var frame = 0; frame < 2; frame++)
        {
            var samples = Lanes.Of(pair[(frame * Hop)..]);
            var part = Lanes.Of(spectrum[(frame * Fft.Size)..]);
            for (var i = 0; i < window.Length; i++)
                samples[i] += part[i] * window[i];
        }
    }

    // No lock is needed: threads that race here build equal objects, so it does not matter which is kept.
    private static Stft Get(int doublings) => Known[doublings] ??= new Stft(doublings);
}
