namespace Earshot.Acoustics;

/// <summary>
/// The sum of several sources, each convolved with a long impulse response by uniformly partitioned overlap-save. It is
/// computed in blocks at fixed positions, so the samples are bit-identical however the reads are ordered or split.
/// </summary>
/// <param name="responses">At least one response. Their sources must all have the same block size.</param>
internal sealed class Convolution(PartitionedResponse[] responses) : ISignal
{
    private readonly Fft fft = responses[0].Source.Fft;
    private readonly float[] work = new float[2 * responses[0].Source.Fft.Size];
    private long? pair;

    /// <summary>Convolves two responses, which gives the response of one path followed by the other.</summary>
    public static ImpulseResponse Of(ImpulseResponse first, ImpulseResponse second)
    {
        var source = new BlockSpectra(new StoredSignal(first.TapsInTimeOrder()).Read, first.Kernel.Length);
        var taps = new float[first.Kernel.Length + second.Kernel.Length - 1];
        new Convolution([new PartitionedResponse(source, second)]).Read(second.FirstDelay, taps);
        return ImpulseResponse.InTimeOrder(first.FirstDelay + second.FirstDelay, taps);
    }

    public void Read(long start, Span<float> samples)
    {
        var size = fft.Size / 2;
        var (block, offset) = Math.DivRem(start, size);
        if (offset < 0)
            (block, offset) = (block - 1, offset + size);

        for (; !samples.IsEmpty; block++, offset = 0)
        {
            MoveTo(block & ~1L);
            // One inverse FFT gives two blocks: the even one in the second half of the real part, and the odd one in
            // the second half of the imaginary part.
            var from = ((int)(block & 1) * fft.Size) + size + (int)offset;
            var count = Math.Min(samples.Length, size - (int)offset);
            work.AsSpan(from, count).CopyTo(samples);
            samples = samples[count..];
        }
    }

    private void MoveTo(long evenBlock)
    {
        if (pair == evenBlock)
            return;
        Array.Clear(work);
        foreach (var response in responses)
            response.AddTo(evenBlock, work);
        fft.Inverse(work);
        pair = evenBlock;
    }
}
