using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// Caches the spectra of a source's blocks for overlap-save convolution, so that all microphones share one FFT of each
/// block. Thread-safe.
/// </summary>
/// <remarks>
/// Each FFT serves two overlap-save segments. Spectrum j is the transform of a complex signal whose real part is blocks
/// j − 1 and j, and whose imaginary part is blocks j and j + 1. A real filter does not mix the two parts.
/// </remarks>
internal sealed class BlockSpectra
{
    private const int SmallestBlock = 256;
    private const int LargestBlock = 4096;
    private const int PartitionsWanted = 8;
    private const int SpectraKept = 256;

    private static readonly Fft?[] Transforms = new Fft[BitOperations.Log2(LargestBlock) + 1];

    private readonly SampleReader read;
    private readonly Slot?[] kept = new Slot[SpectraKept];

    /// <param name="read">Reads the source. It must be thread-safe.</param>
    /// <param name="taps">The expected length of the impulse responses, from which the block size is chosen.</param>
    public BlockSpectra(SampleReader read, int taps)
    {
        this.read = read;
        Block = Math.Clamp(
            (int)BitOperations.RoundUpToPowerOf2((uint)(taps / PartitionsWanted)),
            SmallestBlock,
            LargestBlock
        );
        // No lock is needed: threads that race here build equal objects, so it does not matter which is kept.
        Fft = Transforms[BitOperations.Log2((uint)Block)] ??= new Fft(2 * Block);
    }

    public delegate void SampleReader(long start, Span<float> samples);

    public int Block { get; }

    public Fft Fft { get; }

    /// <summary>Adds the product of one of the source's spectra and a filter's to a sum.</summary>
    public void AddProduct(long block, Span<float> filter, Span<float> sum)
    {
        var slot = kept[block & (SpectraKept - 1)] ??= new Slot(new float[2 * Fft.Size]);
        lock (slot.InUse)
        {
            if (slot.Block != block)
            {
                slot.Block = null;
                read((block - 1) * Block, slot.Spectrum.AsSpan(0, Fft.Size));
                read(block * Block, slot.Spectrum.AsSpan(Fft.Size));
                Fft.Forward(slot.Spectrum);
                slot.Block = block;
            }

            MultiplyAdd(Lanes.Of(slot.Spectrum), Lanes.Of(filter), Lanes.Of(sum));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyAdd(Span<Vector<float>> a, Span<Vector<float>> b, Span<Vector<float>> sum)
    {
        for (int re = 0, im = sum.Length / 2; im < sum.Length; re++, im++)
        {
            var (aRe, aIm, bRe, bIm) = (a[re], a[im], b[re], b[im]);
            sum[re] += (aRe * bRe) - (aIm * bIm);
            sum[im] += (aRe * bIm) + (aIm * bRe);
        }
    }

    private sealed class Slot(float[] spectrum)
    {
        public Lock InUse { get; } = new();

        public float[] Spectrum => spectrum;

        public long? Block { get; set; }
    }
}
