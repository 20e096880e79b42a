using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// An impulse response, stored with its latest tap first so that filtering is a dot product. The sample heard at time t
/// is the sum over k of Kernel[k] times the sample emitted at t − LookBack + k.
/// </summary>
internal sealed record ImpulseResponse(long LookBack, float[] Kernel)
{
    /// <summary>The delay of the first sound to arrive, which is the kernel's last tap.</summary>
    public long FirstDelay => LookBack - Kernel.Length + 1;

    /// <summary>Whether it holds more than the one path that a free field gives.</summary>
    public bool Reverberates => Kernel.Length > FreeField.Taps;

    public double Energy => Lanes.Energy(Kernel);

    /// <param name="taps">
    /// The taps, earliest first. The array is reversed in place and kept, so the caller must not reuse it.
    /// </param>
    public static ImpulseResponse InTimeOrder(long firstDelay, float[] taps)
    {
        Array.Reverse(taps);
        return new ImpulseResponse(firstDelay + taps.Length - 1, taps);
    }

    /// <summary>The taps from <see cref="FirstDelay"/> on, earliest first.</summary>
    public float[] TapsInTimeOrder()
    {
        float[] taps = [.. Kernel];
        Array.Reverse(taps);
        return taps;
    }

    public ImpulseResponse Times(float factor) => this with { Kernel = Array.ConvertAll(Kernel, tap => factor * tap) };

    /// <summary>
    /// This response plus <paramref name="factor"/> times another. Taps of the other that fall outside this one's range
    /// of delays are dropped.
    /// </summary>
    public ImpulseResponse Plus(ImpulseResponse other, float factor = 1)
    {
        float[] sum = [.. Kernel];
        for (var k = 0; k < other.Kernel.Length; k++)
        {
            if (k + LookBack - other.LookBack is var place && place >= 0 && place < sum.Length)
                sum[place] += factor * other.Kernel[k];
        }

        return this with
        {
            Kernel = sum,
        };
    }

    /// <summary>
    /// The early part of the response: unchanged up to <paramref name="delay"/>, and then faded to zero over
    /// <paramref name="samples"/> samples.
    /// </summary>
    public ImpulseResponse FadedFrom(double delay, int samples)
    {
        var taps = new float[Math.Clamp((long)delay + samples - FirstDelay, 1, Kernel.Length)];
        for (var i = 0; i < taps.Length; i++)
        {
            var faded = Math.Max(0, FirstDelay + i - delay) / samples;
            taps[i] = Kernel[^(i + 1)] * (float)(0.5 + (0.5 * double.CosPi(faded)));
        }

        return InTimeOrder(FirstDelay, taps);
    }

    /// <summary>
    /// The transfer function at a frequency in cycles per sample, with a delay of <paramref name="lessDelay"/> samples
    /// removed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex At(double frequency, long lessDelay)
    {
        var (step, sum) = (Complex.FromPolarCoordinates(1, -Math.Tau * frequency), Complex.Zero);
        foreach (var tap in Kernel)
            sum = (sum * step) + tap;
        return sum * Complex.FromPolarCoordinates(1, -Math.Tau * frequency * (FirstDelay - lessDelay));
    }
}
