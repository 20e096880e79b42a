namespace Earshot.Acoustics;

/// <summary>
/// A long impulse response prepared for <see cref="Convolution"/>: cut into partitions of its source's block size, each
/// stored as a spectrum. Thread-safe.
/// </summary>
internal sealed class PartitionedResponse
{
    private readonly float[][] partitions;
    private readonly long firstBlock;

    public PartitionedResponse(BlockSpectra source, ImpulseResponse response)
    {
        Source = source;
        var (block, fft) = (source.Block, source.Fft);
        var taps = new StoredSignal(response.TapsInTimeOrder(), response.FirstDelay);
        firstBlock = (long)Math.Floor((double)response.FirstDelay / block);
        partitions = new float[(response.LookBack / block) - firstBlock + 1][];
        for (var i = 0; i < partitions.Length; i++)
        {
            var partition = partitions[i] = new float[2 * fft.Size];
            taps.Read((firstBlock + i) * block, partition.AsSpan(0, block));
            // The inverse FFT does not divide by its size, so that is done here, once.
            foreach (ref var tap in partition.AsSpan(0, block))
                tap /= fft.Size;
            fft.Forward(partition);
        }
    }

    public BlockSpectra Source { get; }

    /// <summary>
    /// Adds the spectrum of this source's sound at the microphone, for the given block and the next one.
    /// </summary>
    public void AddTo(long block, Span<float> spectrum)
    {
        for (var i = 0; i < partitions.Length; i++)
            Source.AddProduct(block - firstBlock - i, partitions[i], spectrum);
    }
}
