using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Earshot.Codes;
using Earshot.Node.Buffers;
using Earshot.Node.Formats;

namespace Earshot.Node.Keys;

/// <summary>
/// A node's masks on one tree. For each frame, the node and each of its partners draw the same random word from their
/// shared key. The one with the lower address adds that word and the other subtracts it, so it cancels only in a sum
/// that holds both of them.
/// </summary>
internal sealed class Masks : IDisposable
{
    // Up to this prime, a mask symbol is drawn from 16 bits by rejection sampling, and few draws are rejected. For a
    // larger prime, 52 bits of a 64-bit draw are reduced modulo the prime, which is uniform to within 2^-20.
    private const int LargestNarrowPrime = 1 << 12;
    private const int SpareBits = 12;

    // Words are padded to a multiple of the widest SIMD vector. No loop then has a remainder, and every processor draws
    // the same masks whatever its own vector width.
    private const int Lanes = MaskSums.Lanes;

    // A node with more partners than this creates a cipher for each draw. Keeping one takes about a kilobyte, and a
    // roster would need one for each ordered pair of members.
    private const int MostOpenCiphers = 128;

    // Ciphers are kept only once they have been needed so often. A town's day of readings is a few batches, for which
    // its millions of ciphers would take gigabytes and save little time.
    private const int UsesBeforeKeeping = 4;

    private readonly WordCode code;
    private Keystream[]? open;
    private int uses;

    public Masks(WordCode code, MaskKey[] keys)
    {
        (this.code, Keys) = (code, keys);
        foreach (var key in keys)
            Balance += key.Adds ? key.Tag : 0 - key.Tag;
    }

    public MaskKey[] Keys { get; }

    /// <summary>
    /// The sum of the keys' public tags, each added or subtracted as its mask is. The balances of all nodes in a sum
    /// add up to zero when their masks cancel, so the query actor can tell that a sum is still masked.
    /// </summary>
    public ulong Balance { get; }

    private int Stride => (code.N + Lanes - 1) / Lanes * Lanes;

    public void AddTo(int firstFrame, Span<int> words)
    {
        if (open is null && Keys.Length <= MostOpenCiphers && ++uses > UsesBeforeKeeping)
            open = Array.ConvertAll(Keys, key => new Keystream(key.Key));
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

        // Some draws are rejected, so each frame gets spare ones: about twice as many as it needs on average, plus a
        // margin, in whole blocks of the cipher.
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
    /// Adds the masks for a large prime. Reducing modulo the prime is slow and can be done after adding, so the draws
    /// of as many partners as fit in a long are added first, and reduced once.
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
