using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Earshot.Codes;
using Earshot.Node.Buffers;
using Earshot.Node.Formats;

namespace Earshot.Node.Keys;

/// <summary>
/// A node's masks on one tree. It shares a fresh uniform word per frame with each partner; the
/// lower address adds it and the higher subtracts it, so they cancel in the full sum and nowhere else.
/// </summary>
internal sealed class Masks : IDisposable
{
    // Up to this prime, few draws of 16 bits are rejected. Larger primes get 52 bits of 64, which are uniform to within
    // 2^-20.
    private const int LargestNarrowPrime = 1 << 12;
    private const int SpareBits = 12;

    // The lanes of the widest vector there is, so that no loop has a tail and every processor draws the same masks.
    private const int Lanes = MaskSums.Lanes;

    // An open cipher takes about a kilobyte, and a roster has one for each ordered pair of members.
    private const int MostOpenCiphers = 128;

    private readonly WordCode code;
    private readonly Keystream[]? open;

    public Masks(WordCode code, MaskKey[] keys)
    {
        (this.code, Keys) = (code, keys);
        open = keys.Length <= MostOpenCiphers ? Array.ConvertAll(keys, key => new Keystream(key.Key)) : null;
        foreach (var key in keys)
            Balance += key.Adds ? key.Tag : 0 - key.Tag;
    }

    public MaskKey[] Keys { get; }

    /// <summary>
    /// Public tags that cancel just as the masks do, so the query actor can tell a sum that is still masked.
    /// </summary>
    public ulong Balance { get; }

    private int Stride => (code.N + Lanes - 1) / Lanes * Lanes;

    public void AddTo(int firstFrame, Span<int> words)
    {
        if (code.Field.Prime <= LargestNarrowPrime)
            AddNarrow(firstFrame, words);
        else
            AddWide(firstFrame, words);
    }

    public void Dispose()
    {
        foreach (var stream in open ?? [])
            stream.Dispose();
    }

    private Span<uint> Draw(int partner, int firstFrame, int frames, int words)
    {
        using var passing = open is null ? new Keystream(Keys[partner].Key) : null;
        return (passing ?? open![partner]).Draw(Keystream.Use.Mask, firstFrame, frames, words);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(Span<long> totals, ReadOnlySpan<uint> random, bool add)
    {
        var sums = MemoryMarshal.Cast<long, Vector<long>>(totals);
        var draws = MemoryMarshal.Cast<uint, Vector<long>>(random);
        for (var i = 0; i < sums.Length; i++)
            sums[i] += add ? draws[i] >>> SpareBits : -(draws[i] >>> SpareBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNarrow(int firstFrame, Span<int> words)
    {
        var (n, frames, p) = (code.N, words.Length / code.N, (ushort)code.Field.Prime);

        // Twice the spares that a frame needs on average, and more, in whole blocks of the cipher.
        var drawn = Stride + Lanes + (8 * (int)(Stride * ((1L << 16) % p) >> 18));
        var totals = Scratch<ushort>.Take(Slot.Masks, frames * Stride);
        totals.Clear();
        for (var partner = 0; partner < Keys.Length; partner++)
        {
            var random = MemoryMarshal.Cast<uint, ushort>(Draw(partner, firstFrame, frames, drawn / 2));
            MaskSums.Accumulate(totals, random, frames, code.Field, Keys[partner].Adds);
        }

        var mask = Scratch<int>.Take(Slot.Masks, Stride);
        var halves = MemoryMarshal.Cast<int, Vector<uint>>(mask);
        for (var frame = 0; frame < frames; frame++)
        {
            var sums = MemoryMarshal.Cast<ushort, Vector<ushort>>(totals.Slice(frame * Stride, Stride));
            for (var i = 0; i < sums.Length; i++)
                Vector.Widen(sums[i], out halves[2 * i], out halves[(2 * i) + 1]);
            code.Field.AddTo(words.Slice(frame * n, n), mask[..n]);
        }
    }

    /// <summary>
    /// Reduction commutes with addition, so raw words are summed over as many partners as a long holds, and reduced
    /// once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWide(int firstFrame, Span<int> words)
    {
        const int PartnersPerSum = 1 << (SpareBits - 1);
        var (n, frames, field) = (code.N, words.Length / code.N, code.Field);
        var totals = Scratch<long>.Take(Slot.Masks, frames * Stride);
        for (var first = 0; first < Keys.Length; first += PartnersPerSum)
        {
            totals.Clear();
            for (var partner = first; partner < Math.Min(first + PartnersPerSum, Keys.Length); partner++)
                Accumulate(totals, Draw(partner, firstFrame, frames, 2 * Stride), Keys[partner].Adds);
            for (var frame = 0; frame < frames; frame++)
            {
                var total = totals.Slice(frame * Stride, n);
                var word = words.Slice(frame * n, n);
                for (var i = 0; i < word.Length; i++)
                    word[i] = field.Add(word[i], field.FromSigned(total[i]));
            }
        }
    }
}
