using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Earshot.Acoustics;

/// <summary>
/// A simulated microphone's signal: each source filtered by its impulse response, plus noise, from time zero until the
/// last source has died away. Each sample is computed by the same operations wherever a read begins, so it is always
/// bit-identical.
/// </summary>
internal sealed class SimulatedMicrophone : ISignal
{
    private const int PieceSamples = 256;
    private const int VectorsAtOnce = 4;

    // Short free-field responses are applied tap by tap, and long room responses by FFT convolution.
    private readonly SoundPath[] direct;
    private readonly Convolution? reverberant;
    private readonly SensorNoise noise;
    private readonly long end;

    public SimulatedMicrophone(SoundPath[] paths, SensorNoise noise, long end)
    {
        (this.noise, this.end) = (noise, end);
        direct = Array.FindAll(paths, path => !path.Response.Reverberates);
        if (direct.Length < paths.Length)
            reverberant = new Convolution([.. paths.Except(direct).Select(path => path.Partitioned)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(long start, Span<float> samples)
    {
        Span<float> piece = stackalloc float[PieceSamples];
        Span<float> emitted = stackalloc float[PieceSamples + FreeField.Taps];
        var group = VectorsAtOnce * Vector<float>.Count;
        for (var rest = Extent.Trim(ref start, samples, end); !rest.IsEmpty; start += PieceSamples)
        {
            var count = Math.Min(rest.Length, PieceSamples);
            var padded = (count + group - 1) / group * group;
            var heard = Lanes.Of(piece[..padded]);
            noise.Fill(start, heard);
            foreach (var path in direct)
            {
                path.Source.ReadUnscaled(start - path.Response.LookBack, emitted[..(padded + FreeField.Taps)]);
                AddFiltered(emitted, path.Response.Kernel, heard);
            }

            if (reverberant is not null)
            {
                reverberant.Read(start, emitted[..count]);
                Lanes.Add(emitted[..count], piece);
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
            // Slice checks the bounds once for all of the unchecked loads below.
            ref var first = ref MemoryMarshal.GetReference(
                emitted.Slice(i * width, (VectorsAtOnce * width) + kernel.Length)
            );
            Vector<float> a = heard[i],
                b = heard[i + 1],
                c = heard[i + 2],
                d = heard[i + 3];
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
}
