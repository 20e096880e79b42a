using System.Numerics;
using Earshot.Codes;
using Earshot.Node.Messages;

namespace Earshot.Node.Words;

/// <summary>
/// A node's masks on one tree. It shares a fresh uniform word per frame with each partner; the
/// lower address adds it and the higher subtracts it, so they cancel in the full sum and nowhere else.
/// </summary>
internal sealed class Masks : IDisposable
{
    // Up to this prime, 32 random bits modulo p are uniform to within 2^-20. Larger primes get 64.
    private const int LargestNarrowPrime = 1 << 12;

    private readonly ReedSolomonCode code;
    private readonly (Keystream Stream, bool Adds)[] partners;

    public Masks(ReedSolomonCode code, Secrets secrets, TaskId task, long epoch, int[] partners)
    {
        this.code = code;
        var self = secrets.Address;
        this.partners = Array.ConvertAll(partners, partner => (secrets.SharedWith(partner, task, epoch), self < partner));
        foreach (var partner in partners)
        {
            var tag = new KeyedRandom(epoch, Purpose.Secret, Math.Min(self, partner), Math.Max(self, partner)).NextBits();
            Balance += self < partner ? tag : 0 - tag;
        }
    }

    /// <summary>Public tags that cancel just as the masks do, so the query actor can tell a sum that is still masked.</summary>
    public ulong Balance { get; }

    public void AddTo(int firstFrame, Span<int> words)
    {
        var (n, p) = (code.N, (long)code.Field.Prime);
        var wide = p > LargestNarrowPrime;
        var (frames, stride) = (words.Length / n, Keystream.Stride(wide ? 2 * n : n));

        // Reduction commutes with addition, so raw words are summed over all partners and reduced once.
        var totals = Scratch<long>.Take(Slot.Masks, frames * stride);
        totals.Clear();
        foreach (var (stream, adds) in partners)
            Accumulate(totals, stream.Draw(Keystream.Use.Mask, firstFrame, frames, stride), adds);

        for (var frame = 0; frame < frames; frame++)
        {
            var total = totals.Slice(frame * stride, stride);
            var word = words.Slice(frame * n, n);
            for (var i = 0; i < n; i++)
            {
                var residue = (word[i] + total[i] + (wide ? ((total[n + i] % p) << 32) % p : 0)) % p;
                word[i] = (int)(residue + ((residue >> 63) & p));
            }
        }
    }

    public void Dispose()
    {
        foreach (var (stream, _) in partners)
            stream.Dispose();
    }

    private static void Accumulate(Span<long> totals, ReadOnlySpan<uint> random, bool add)
    {
        var i = 0;
        for (; i <= random.Length - Vector<uint>.Count; i += Vector<uint>.Count)
        {
            Vector.Widen(new Vector<uint>(random[i..]), out var low, out var high);
            Accumulate(totals[i..], Vector.AsVectorInt64(low), add);
            Accumulate(totals[(i + Vector<long>.Count)..], Vector.AsVectorInt64(high), add);
        }

        for (; i < random.Length; i++)
            totals[i] += add ? random[i] : -random[i];
    }

    private static void Accumulate(Span<long> totals, Vector<long> random, bool add) =>
        (new Vector<long>(totals) + (add ? random : -random)).CopyTo(totals);
}
