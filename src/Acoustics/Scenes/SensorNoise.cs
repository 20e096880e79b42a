using System.Numerics;
using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// White noise that is a pure function of seed, node and sample index. Each sample is the sum of eight hashed bytes.
/// That is close to Gaussian, and the same on every processor because the sum uses only integers.
/// </summary>
internal readonly struct SensorNoise
{
    private const float Mean = 8 * 255 / 2f;
    private const double Variance = 8 * ((256 * 256) - 1) / 12.0;

    private readonly ulong key;
    private readonly float scale;

    public SensorNoise(long seed, int node, double rms)
    {
        key = Mix(Mix((ulong)seed) + (uint)node);
        scale = (float)(rms / Math.Sqrt(Variance));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(long start, Span<Vector<float>> samples)
    {
        var counter = new Vector<uint>((uint)start + (uint)key) + Vector<uint>.Indices;
        var stream = new Vector<uint>((uint)(key >> 32));
        foreach (ref var sample in samples)
        {
            var first = Mix(Mix(counter) ^ stream);
            var halves = BytePairs(first) + BytePairs(Mix(first + stream));
            var sum = (halves & new Vector<uint>(0xFFFF)) + (halves >> 16);
            sample = (Vector.ConvertToSingle(Vector.AsVectorInt32(sum)) - new Vector<float>(Mean)) * scale;
            counter += new Vector<uint>((uint)Vector<uint>.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> BytePairs(Vector<uint> bits)
    {
        var evenBytes = new Vector<uint>(0x00FF00FF);
        return (bits & evenBytes) + ((bits >> 8) & evenBytes);
    }

    // The constants of MurmurHash3's 32-bit and 64-bit finalisers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Mix(Vector<uint> bits)
    {
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
        return bits ^ (bits >> 16);
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 33)) * 0xFF51AFD7ED558CCD;
        bits = (bits ^ (bits >> 33)) * 0xC4CEB9FE1A85EC53;
        return bits ^ (bits >> 33);
    }
}
