using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// A radix-2 FFT of a fixed size. Its data holds all the real parts, followed by all the imaginary parts.
/// </summary>
/// <remarks>
/// It has constant geometry: every pass pairs element i with element i + size/2. So one vector loop serves every pass,
/// and the result is bit-identical at any vector width. Spectra are left in bit-reversed order, which makes no
/// difference to multiplying them. Use <see cref="Slot"/> to find a given bin.
/// </remarks>
internal sealed class Fft
{
    private readonly float[][] twiddles;
    private readonly int[] slots;

    public Fft(int size)
    {
        Size = size;
        twiddles = new float[BitOperations.Log2((uint)size)][];
        for (var pass = 0; pass < twiddles.Length; pass++)
        {
            var twiddles = this.twiddles[pass] = new float[size];
            for (var i = 0; i < size / 2; i++)
            {
                var (sine, cosine) = double.SinCosPi(-2.0 * (i >> pass << pass) / size);
                (twiddles[i], twiddles[(size / 2) + i]) = ((float)cosine, (float)sine);
            }
        }

        slots = new int[size];
        for (var bin = 1; bin < size; bin++)
            slots[bin] = (slots[bin / 2] / 2) + (bin % 2 * size / 2);
    }

    public int Size { get; }

    /// <summary>
    /// The index of a frequency bin in a bit-reversed spectrum. Negative bins are the negative frequencies.
    /// </summary>
    public int Slot(int bin) => slots[bin & (Size - 1)];

    public void Forward(Span<float> data) => Transform(data, inverse: false);

    /// <summary>
    /// The inverse of <see cref="Forward"/>, unscaled: the result is <see cref="Size"/> times the original.
    /// </summary>
    public void Inverse(Span<float> data) => Transform(data, inverse: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(Span<float> data, bool inverse)
    {
        scoped var from = Lanes.Of(data[..(2 * Size)]);
        var to = Lanes.Of(stackalloc float[2 * Size]);
        for (var pass = 0; pass < twiddles.Length; pass++)
        {
            if (inverse)
                InversePass(from, to, Lanes.Of(twiddles[^(pass + 1)]));
            else
                ForwardPass(from, to, Lanes.Of(twiddles[pass]));
            var written = to;
            to = from;
            from = written;
        }

        if (twiddles.Length % 2 == 1)
            from.CopyTo(to);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ForwardPass(Span<Vector<float>> from, Span<Vector<float>> to, Span<Vector<float>> twiddles)
    {
        var half = twiddles.Length / 2;
        for (var i = 0; i < half; i++)
        {
            Vector<float> aRe = from[i],
                bRe = from[half + i],
                aIm = from[(2 * half) + i],
                bIm = from[(3 * half) + i];
            Vector<float> cosine = twiddles[i],
                sine = twiddles[half + i],
                re = aRe - bRe,
                im = aIm - bIm;
            Interleave(aRe + bRe, (re * cosine) - (im * sine), out to[2 * i], out to[(2 * i) + 1]);
            Interleave(aIm + bIm, (re * sine) + (im * cosine), out to[2 * (half + i)], out to[(2 * (half + i)) + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InversePass(Span<Vector<float>> from, Span<Vector<float>> to, Span<Vector<float>> twiddles)
    {
        var half = twiddles.Length / 2;
        for (var i = 0; i < half; i++)
        {
            Separate(from[2 * i], from[(2 * i) + 1], out var aRe, out var re);
            Separate(from[2 * (half + i)], from[(2 * (half + i)) + 1], out var aIm, out var im);
            Vector<float> cosine = twiddles[i],
                sine = twiddles[half + i];
            Vector<float> bRe = (re * cosine) + (im * sine),
                bIm = (im * cosine) - (re * sine);
            to[i] = aRe + bRe;
            to[half + i] = aRe - bRe;
            to[(2 * half) + i] = aIm + bIm;
            to[(3 * half) + i] = aIm - bIm;
        }
    }

    // Interleaves by widening to 64 bits, because widening and narrowing are the shuffles that Vector<T> offers on
    // every processor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Interleave(
        Vector<float> even,
        Vector<float> odd,
        out Vector<float> first,
        out Vector<float> second
    )
    {
        Vector<uint> low = Vector.AsVectorUInt32(even),
            high = Vector.AsVectorUInt32(odd);
        first = Vector.AsVectorSingle(Vector.WidenLower(low) | (Vector.WidenLower(high) << 32));
        second = Vector.AsVectorSingle(Vector.WidenUpper(low) | (Vector.WidenUpper(high) << 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Separate(
        Vector<float> first,
        Vector<float> second,
        out Vector<float> even,
        out Vector<float> odd
    )
    {
        Vector<ulong> low = Vector.AsVectorUInt64(first),
            high = Vector.AsVectorUInt64(second);
        even = Vector.AsVectorSingle(Vector.Narrow(low, high));
        odd = Vector.AsVectorSingle(Vector.Narrow(low >> 32, high >> 32));
    }
}
