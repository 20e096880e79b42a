using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Earshot.Acoustics;

/// <summary>
/// Delayed, attenuated sources plus noise, from time zero until the last source has died away.
/// Every sample takes the same steps in its own vector lane, wherever a read begins.
/// </summary>
internal sealed class FreeFieldMicrophone : ISignal
{
    private const int Taps = 32;
    private const int PieceSamples = 256;
    private const int VectorsAtOnce = 4;

    private readonly Route[] _routes;
    private readonly SensorNoise _noise;
    private readonly long _end;

    public FreeFieldMicrophone(ReadOnlySpan<Emitter> sources, Point at, int rate, SensorNoise noise, long lastArrival)
    {
        _noise = noise;
        _end = lastArrival + (Taps / 2);
        _routes = new Route[sources.Length];
        for (var i = 0; i < sources.Length; i++)
        {
            var arrival = Arrival.Between(sources[i].At, at, rate);
            var wholeDelay = Math.Ceiling(arrival.Delay);
            _routes[i] = new Route(sources[i], (long)wholeDelay + (Taps / 2) - 1, new float[Taps]);
            Sinc.Fill(_routes[i].Kernel, wholeDelay - arrival.Delay, cutoff: 1, arrival.Gain * sources[i].Scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(long start, Span<float> samples)
    {
        Span<float> piece = stackalloc float[PieceSamples];
        Span<float> emitted = stackalloc float[PieceSamples + Taps];
        var group = VectorsAtOnce * Vector<float>.Count;
        for (var rest = Extent.Trim(ref start, samples, _end); !rest.IsEmpty; start += PieceSamples)
        {
            var count = Math.Min(rest.Length, PieceSamples);
            var padded = (count + group - 1) / group * group;
            var heard = Lanes.Of(piece[..padded]);
            _noise.Fill(start, heard);
            foreach (var route in _routes)
            {
                route.Source.ReadUnscaled(start - route.LookBack, emitted[..(padded + Taps)]);
                AddFiltered(emitted, route.Kernel, heard);
            }

            piece[..count].CopyTo(rest);
            rest = rest[count..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFiltered(ReadOnlySpan<float> emitted, float[] kernel, Span<Vector<float>> heard)
    {
        var width = Vector<float>.Count;
        for (var i = 0; i < heard.Length; i += VectorsAtOnce)
        {
            // The slice is the bounds check for every load below.
            ref var first = ref MemoryMarshal.GetReference(emitted.Slice(i * width, (VectorsAtOnce * width) + kernel.Length));
            Vector<float> a = heard[i], b = heard[i + 1], c = heard[i + 2], d = heard[i + 3];
            foreach (var tap in kernel)
            {
                var factor = new Vector<float>(tap);
                a += factor * Vector.LoadUnsafe(ref first);
                b += factor * Vector.LoadUnsafe(ref first, (nuint)width);
                c += factor * Vector.LoadUnsafe(ref first, (nuint)(2 * width));
                d += factor * Vector.LoadUnsafe(ref first, (nuint)(3 * width));
                first = ref Unsafe.Add(ref first, 1);
            }

            (heard[i], heard[i + 1], heard[i + 2], heard[i + 3]) = (a, b, c, d);
        }
    }

    private sealed record Route(Emitter Source, long LookBack, float[] Kernel);
}
