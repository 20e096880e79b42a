using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Earshot.Acoustics;

/// <summary>
/// Computes impulse responses within one room by Allen and Berkley's image method, which treats each reflection as the
/// direct sound of a mirror image of the source.
/// </summary>
/// <remarks>
/// A response can hold millions of images, each with a fractional delay. Giving each its own sinc would cost one
/// addition per tap. Instead, each image is split between two neighbouring samples of a finer time grid, and the whole
/// grid is filtered once with the sinc that <see cref="FreeField"/> uses.
/// </remarks>
internal sealed class ImageSources(Room room, int rate)
{
    public const double MostSeconds = 10;
    public const int MostSamples = 1 << 19;
    public const double MostImages = 1e8;

    private const int Oversampling = 16;
    private const double HighPassHertz = 10;

    private static readonly float[] FineSinc = MakeFineSinc();

    private readonly FreeField air = new(rate);

    public Room Room => room;

    /// <summary>How long a response lasts after its direct sound.</summary>
    public double Seconds { get; } = Decay.Seconds(room);

    /// <summary>
    /// Roughly how many images a response holds: the volume of the sphere that sound covers in <see cref="Seconds"/>,
    /// divided by the room's volume.
    /// </summary>
    public double Images => 4 * Math.PI / 3 * Math.Pow(Seconds * Arrival.SpeedOfSound, 3) / room.Volume;

    public bool IsComputable => Seconds <= MostSeconds && Seconds * rate <= MostSamples && Images <= MostImages;

    public int TailSamples => (int)(Seconds * rate) + FreeField.Taps;

    /// <summary>The impulse response between two points, which must both be in the room.</summary>
    public ImpulseResponse Response(Point source, Point microphone, double gain)
    {
        var direct = air.Response(source, microphone, gain);
        if (Seconds == 0)
            return direct;

        var taps = new float[TailSamples + 1];
        var fine = ArrayPool<float>.Shared.Rent((taps.Length + FreeField.Taps) * Oversampling);
        Array.Clear(fine);
        // Decimate centres the response's first tap on fine sample FineSinc.Length/2 − 1. The grid's origin is chosen
        // so that this sample falls at direct.FirstDelay.
        var origin = (direct.FirstDelay * Oversampling) - ((FineSinc.Length / 2) - 1);
        AddImages(source, microphone, fine, origin);
        Decimate(fine, taps);
        ArrayPool<float>.Shared.Return(fine);
        HighPass(taps, gain);
        return ImpulseResponse.InTimeOrder(direct.FirstDelay, taps).Plus(direct);
    }

    private static float[] MakeFineSinc()
    {
        var taps = new float[FreeField.Taps * Oversampling];
        Sinc.Fill(taps, fraction: 0, cutoff: 1.0 / Oversampling, gain: Oversampling);
        return taps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decimate(float[] fine, float[] taps)
    {
        var sinc = MemoryMarshal.Cast<float, Vector256<float>>(FineSinc.AsSpan());
        for (var i = 0; i < taps.Length; i++)
        {
            var near = MemoryMarshal.Cast<float, Vector256<float>>(fine.AsSpan(i * Oversampling, FineSinc.Length));
            Vector256<float> a = default,
                b = default,
                c = default,
                d = default;
            for (var k = 0; k + 3 < sinc.Length; k += 4)
            {
                a += near[k] * sinc[k];
                b += near[k + 1] * sinc[k + 1];
                c += near[k + 2] * sinc[k + 2];
                d += near[k + 3] * sinc[k + 3];
            }

            taps[i] = Lanes.Sum(a + b + (c + d));
        }
    }

    private void AddImages(Point source, Point microphone, float[] fine, long origin)
    {
        var reach = source.DistanceTo(microphone) + (Seconds * Arrival.SpeedOfSound);
        var reflection = Math.Sqrt(1 - room.Absorption);
        var (from, to, least) = (room.Nearest(source, 0), room.Nearest(microphone, 0), room.Least);
        Axis[] axes =
        [
            new(from.X - least.X, to.X - least.X, room.Size.X, reflection, reach),
            new(from.Y - least.Y, to.Y - least.Y, room.Size.Y, reflection, reach),
            new(from.Z - least.Z, to.Z - least.Z, room.Size.Z, reflection, reach),
        ];
        // The axis with the most images goes in the innermost loop, which is the vectorised one.
        axes = [.. axes.OrderBy(axis => axis.Count)];
        AddImages(axes[0], axes[1], axes[2], (float)(reach * reach), fine, origin);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddImages(Axis outer, Axis middle, Axis inner, float reachSquared, float[] fine, long origin)
    {
        var width = Vector<float>.Count;
        var stepsPerMetre = (float)(rate * Oversampling / Arrival.SpeedOfSound);
        var nearest = new Vector<float>((float)Arrival.NearestDistance);
        var (slots, before, after) = (
            new int[inner.Squares.Length],
            new float[inner.Squares.Length],
            new float[inner.Squares.Length]
        );
        for (var i = 0; i < outer.Count; i++)
        {
            var count = inner.Count;
            for (var j = 0; j < middle.Count && count > 0; j++)
            {
                var (square, gain) = (outer.Squares[i] + middle.Squares[j], outer.Gains[i] * middle.Gains[j]);
                while (count > 0 && square + inner.Squares[count - 1] > reachSquared)
                    count--;
                for (var k = 0; k < count; k += width)
                {
                    var distance = Vector.SquareRoot(new Vector<float>(inner.Squares, k) + new Vector<float>(square));
                    var strength = new Vector<float>(inner.Gains, k) * gain / Vector.MaxNative(distance, nearest);
                    var time = (distance * stepsPerMetre) - new Vector<float>(origin);
                    var slot = Vector.Floor(time);
                    var late = strength * (time - slot);
                    Vector.ConvertToInt32Native(slot).CopyTo(slots, k);
                    (strength - late).CopyTo(before, k);
                    late.CopyTo(after, k);
                }

                // Skip the first image, which is the source itself: Response adds the direct sound with its exact
                // delay.
                for (var k = i + j == 0 ? 1 : 0; k < count; k++)
                {
                    fine[slots[k]] += before[k];
                    fine[slots[k] + 1] += after[k];
                }
            }
        }
    }

    /// <summary>
    /// Removes the DC offset with a second-order Butterworth high-pass filter, and applies the gain. The offset builds
    /// up because every image is positive, and a real room has none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HighPass(float[] taps, double gain)
    {
        var warped = double.TanPi(HighPassHertz / rate);
        var scale = 1 / (1 + (Math.Sqrt(2) * warped) + (warped * warped));
        var a1 = 2 * ((warped * warped) - 1) * scale;
        var a2 = (1 - (Math.Sqrt(2) * warped) + (warped * warped)) * scale;
        double first = 0,
            second = 0;
        foreach (ref var tap in taps.AsSpan())
        {
            var (input, output) = (scale * tap, (scale * tap) + first);
            (first, second) = (second - (2 * input) - (a1 * output), input - (a2 * output));
            tap = (float)(gain * output);
        }
    }

    /// <summary>
    /// The images along one axis, nearest first. The arrays are padded so that a vector load at the last image stays in
    /// bounds.
    /// </summary>
    private sealed class Axis
    {
        // Fainter images are left out, so that a product of three gains is never a subnormal float, which is slow.
        private const double Faintest = 1e-9;

        public Axis(double source, double microphone, double size, double reflection, double reach)
        {
            var most = (int)(reach / size) + 1;
            (Squares, Gains) = (
                new float[(2 * most) + 1 + Vector<float>.Count],
                new float[(2 * most) + 1 + Vector<float>.Count]
            );
            for (var cell = -most; cell <= most; cell++)
            {
                var offset = (cell * size) + (cell % 2 == 0 ? source : size - source) - microphone;
                var gain = Math.Pow(reflection, Math.Abs(cell));
                // The key −1 sorts the source first, even if it lies on a surface and so ties with an image.
                if (gain > Faintest)
                    (Squares[Count], Gains[Count++]) = (cell == 0 ? -1 : (float)(offset * offset), (float)gain);
            }

            Array.Sort(Squares, Gains, 0, Count);
            Squares[0] = (float)((source - microphone) * (source - microphone));
        }

        public int Count { get; }

        /// <summary>The square of each image's distance from the microphone along this axis.</summary>
        public float[] Squares { get; }

        /// <summary>
        /// The share of each image's sound pressure that remains after its reflections along this axis.
        /// </summary>
        public float[] Gains { get; }
    }
}
