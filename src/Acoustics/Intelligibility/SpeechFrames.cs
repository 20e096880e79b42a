namespace Earshot.Acoustics;

/// <summary>
/// Cuts a signal that arrives in pieces into ESTOI's frames: 256 samples at 10 kHz, with half overlap and a Hann
/// window. It buffers a few seconds of the signal at most.
/// </summary>
internal sealed class SpeechFrames : ISignal
{
    public const int Rate = 10_000;
    public const int Length = 256;
    public const int Hop = Length / 2;

    private const int HopsAtOnce = 64;

    private readonly int rate;
    private readonly FrameHandler onFrame;
    private readonly ISignal resampled;
    private readonly int margin;
    private readonly float[] held;
    private readonly float[] converted = new float[(HopsAtOnce + 1) * Hop];
    private long heldFrom;
    private int heldCount;
    private long frames;

    public SpeechFrames(int rate, FrameHandler onFrame)
    {
        (this.rate, this.onFrame, resampled) = (rate, onFrame, Resampler.Over(this, rate, Rate, quick: true));
        // The margin covers the resampler's kernel, which reaches 24 samples to each side at the lower of the two
        // rates.
        margin = 32 * ((rate / Rate) + 1);
        held = new float[((long)converted.Length * rate / Rate) + (2 * margin)];
    }

    public delegate void FrameHandler(Span<float> frame);

    /// <summary>A Hann window without the zero at each end.</summary>
    public static float[] Window { get; } =
    [.. Enumerable.Range(1, Length).Select(i => (float)(0.5 - (0.5 * double.CosPi(2.0 * i / (Length + 1)))))];

    /// <summary>
    /// Calls <paramref name="onFrame"/> for every frame in the first <paramref name="length"/> samples of a signal.
    /// </summary>
    public static void Of(ISignal signal, int length, int rate, FrameHandler onFrame)
    {
        var cutter = new SpeechFrames(rate, onFrame);
        cutter.Add(signal, 0, length);
        cutter.Complete();
    }

    public void Add(ISignal signal, long start, int length)
    {
        Span<float> piece = stackalloc float[2048];
        for (var done = 0; done < length; done += piece.Length)
        {
            piece = piece[..Math.Min(piece.Length, length - done)];
            signal.Read(start + done, piece);
            Add(piece);
        }
    }

    public void Add(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty)
        {
            var count = Math.Min(samples.Length, held.Length - heldCount);
            samples[..count].CopyTo(held.AsSpan(heldCount));
            samples = samples[count..];
            heldCount += count;
            if (heldCount < held.Length)
                return;
            Cut(HopsAtOnce);
            var spent = (int)((frames * Hop * rate / Rate) - margin - heldFrom);
            held.AsSpan(spent).CopyTo(held);
            (heldFrom, heldCount) = (heldFrom + spent, heldCount - spent);
        }
    }

    /// <summary>Ends the signal, and passes on the remaining frames that fit wholly inside it.</summary>
    public void Complete()
    {
        var length = (((heldFrom + heldCount) * Rate) + rate - 1) / rate;
        var all = (length - Length + Hop - 1) / Hop;
        while (frames < all)
            Cut((int)Math.Min(HopsAtOnce, all - frames));
    }

    void ISignal.Read(long start, Span<float> samples)
    {
        start -= heldFrom;
        var inside = Extent.Trim(ref start, samples, heldCount);
        held.AsSpan((int)start, inside.Length).CopyTo(inside);
    }

    private void Cut(int count)
    {
        Span<float> frame = stackalloc float[Length];
        resampled.Read(frames * Hop, converted.AsSpan(0, (count + 1) * Hop));
        for (var i = 0; i < count; i++, frames++)
        {
            Lanes.Multiply(converted.AsSpan(i * Hop, Length), Window, frame);
            onFrame(frame);
        }
    }
}
