using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Earshot.Acoustics;

/// <summary>
/// A long signal kept in a temporary file, with recently read blocks cached in memory. Thread-safe. The file is freed
/// when the signal is garbage-collected or the process ends.
/// </summary>
internal sealed class SpilledSignal : ISignal
{
    private const int BlockSamples = 16_384;
    private const int BlocksKept = 32;

    private readonly SafeFileHandle file;
    private readonly int length;
    private readonly Block[] kept = [.. Enumerable.Range(0, BlocksKept).Select(_ => new Block())];

    /// <param name="source">The signal to store. It is read once, from start to end.</param>
    public SpilledSignal(ISignal source, int length)
    {
        (file, this.length) = (SpillFile.Open(), length);
        var block = new float[BlockSamples];
        for (long start = 0; start < length; start += BlockSamples)
        {
            source.Read(start, block);
            SpillFile.Write(file, block, start);
        }
    }

    public void Read(long start, Span<float> samples)
    {
        for (var rest = Extent.Trim(ref start, samples, length); !rest.IsEmpty;)
        {
            var (index, offset) = Math.DivRem(start, BlockSamples);
            var count = (int)Math.Min(rest.Length, BlockSamples - offset);
            Copy(index, (int)offset, rest[..count]);
            rest = rest[count..];
            start += count;
        }
    }

    private void Copy(long index, int offset, Span<float> samples)
    {
        var block = kept[index % BlocksKept];
        lock (block.InUse)
        {
            var bytes = MemoryMarshal.AsBytes(block.Samples.AsSpan());
            if (block.Index != index && RandomAccess.Read(file, bytes, index * bytes.Length) < bytes.Length)
                throw new IOException("A clip's temporary file could not be read back.");
            block.Index = index;
            block.Samples.AsSpan(offset, samples.Length).CopyTo(samples);
        }
    }

    private sealed class Block
    {
        public Lock InUse { get; } = new();

        public float[] Samples { get; } = new float[BlockSamples];

        public long Index { get; set; } = -1;
    }
}
