using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Earshot.Acoustics;

/// <summary>
/// A <see cref="Memory{T}"/> of samples that is backed by a temporary file. Asking for its span loads all of the
/// samples, whereas <see cref="Copy"/> and <see cref="Store"/> reach any part without loading the rest. The file is
/// freed when this object is garbage-collected or the process ends.
/// </summary>
internal sealed class SpilledSamples : MemoryManager<float>
{
    private readonly SafeFileHandle file = SpillFile.Open();
    private readonly int length;
    private readonly Lazy<float[]> loaded;

    private SpilledSamples(int length) =>
        (this.length, loaded) = (
            length,
            new(() =>
            {
                var all = new float[length];
                Read(0, all);
                return all;
            })
        );

    public override Memory<float> Memory => CreateMemory(length);

    /// <summary>Allocates zeroed samples: in an array if they are few, and otherwise in a temporary file.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Reliability", "CA2000", Justification = "The memory owns it.")]
    public static Memory<float> Allocate(int length) =>
        length <= SpillFile.MostSamplesInMemory ? new float[length] : new SpilledSamples(length).Memory;

    /// <summary>
    /// Fills <paramref name="to"/> from the start of <paramref name="from"/>, without loading that if it is backed by a
    /// file.
    /// </summary>
    public static void Copy(ReadOnlyMemory<float> from, Span<float> to)
    {
        if (Unloaded(from[..to.Length], out var start) is { } spilled)
            spilled.Read(start, to);
        else
            from.Span[..to.Length].CopyTo(to);
    }

    /// <summary>
    /// Copies <paramref name="from"/> to the start of <paramref name="to"/>, without loading that if it is backed by a
    /// file.
    /// </summary>
    public static void Store(ReadOnlySpan<float> from, Memory<float> to)
    {
        if (Unloaded(to[..from.Length], out var start) is { } spilled)
            SpillFile.Write(spilled.file, from, start);
        else
            from.CopyTo(to.Span);
    }

    public override Span<float> GetSpan() => loaded.Value;

    public override MemoryHandle Pin(int elementIndex = 0) => loaded.Value.AsMemory(elementIndex).Pin();

    // Nothing to do: Pin returns the loaded array's own handle, which unpins the array when it is disposed.
    public override void Unpin() { }

    protected override void Dispose(bool disposing) => file.Dispose();

    private static SpilledSamples? Unloaded(ReadOnlyMemory<float> memory, out int start) =>
        MemoryMarshal.TryGetMemoryManager<float, SpilledSamples>(memory, out var spilled, out start, out _)
        && !spilled.loaded.IsValueCreated
            ? spilled
            : null;

    private void Read(int start, Span<float> samples)
    {
        // Samples that were never stored read as zeros. One read is limited to 2 GB, so a long span is read in pieces.
        samples.Clear();
        for (var done = 0; done < samples.Length; done += SpillFile.MostSamplesInMemory)
        {
            var piece = samples.Slice(done, Math.Min(SpillFile.MostSamplesInMemory, samples.Length - done));
            RandomAccess.Read(file, MemoryMarshal.AsBytes(piece), ((long)start + done) * sizeof(float));
        }
    }
}
