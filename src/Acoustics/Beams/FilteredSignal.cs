using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// The signal that one node contributes to a beam: its microphone, advanced by the filter's delay and multiplied by
/// conj(w) in each STFT bin. It is computed in blocks at fixed positions, so the samples are bit-identical however the
/// reads are ordered or split.
/// </summary>
internal sealed class FilteredSignal : ISignal
{
    private readonly ISignal microphone;
    private readonly int delay;
    private readonly Stft stft;
    private readonly float[] response;
    private readonly float[] input;

    // One finished block, followed by half a frame to which the next pair of frames will add.
    private readonly float[] output;
    private long block = long.MinValue;

    public FilteredSignal(ISignal microphone, NodeFilter filter)
    {
        this.microphone = microphone;
        delay = filter.Delay;
        stft = filter.Transform();
        response = Response(stft, filter.Weights);
        input = new float[stft.PairLength];
        output = new float[stft.PairLength];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(long start, Span<float> samples)
    {
        var (block, offset) = Math.DivRem(start, stft.Window);
        if (offset < 0)
            (block, offset) = (block - 1, offset + stft.Window);

        for (; !samples.IsEmpty; block++, offset = 0)
        {
            MoveTo(block);
            var count = Math.Min(samples.Length, stft.Window - (int)offset);
            output.AsSpan((int)offset, count).CopyTo(samples);
            samples = samples[count..];
        }
    }

    private static float[] Response(Stft stft, float[] weights)
    {
        var response = new float[stft.SpectrumLength];
        var imaginary = response.AsSpan(stft.Fft.Size);
        for (var bin = 0; bin < stft.Bins; bin++)
        {
            int positive = stft.Fft.Slot(bin),
                negative = stft.Fft.Slot(-bin);
            response[positive] = response[negative] = weights[2 * bin];
            // A real filter's response has no imaginary part at zero or at the Nyquist frequency.
            if (positive != negative)
                (imaginary[positive], imaginary[negative]) = (-weights[(2 * bin) + 1], weights[(2 * bin) + 1]);
        }

        return response;
    }

    private void MoveTo(long block)
    {
        if (block == this.block)
            return;
        if (block != this.block + 1)
            AddPair(block - 1, samplesKept: 0);
        AddPair(block, samplesKept: stft.Hop);
        this.block = block;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPair(long block, int samplesKept)
    {
        input.AsSpan(stft.Window, samplesKept).CopyTo(input);
        microphone.Read((block * stft.Window) + delay + samplesKept, input.AsSpan(samplesKept));
        output.AsSpan(stft.Window, samplesKept).CopyTo(output);
        output.AsSpan(samplesKept).Clear();

        Span<float> spectrum = stackalloc float[stft.SpectrumLength];
        stft.Analyse(input, spectrum);
        var bins = Lanes.Of(spectrum);
        var response = Lanes.Of(this.response);
        for (int re = 0, im = bins.Length / 2; im < bins.Length; re++, im++)
        {
            (bins[re], bins[im]) = (
                (bins[re] * response[re]) - (bins[im] * response[im]),
                (bins[re] * response[im]) + (bins[im] * response[re])
            );
        }

        stft.OverlapAdd(spectrum, output);
    }
}
