using System.Runtime.InteropServices;
using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Noise;

/// <summary>
/// Noise drawn from a cipher under the node's own key. It adds errors that always change their symbol, fills unused
/// symbols with random padding, and optionally adds dither.
/// </summary>
internal sealed class SecretNoise(bool dithers) : INoise
{
    public int DitherLevels => dithers ? 4 : 1;

    public bool FollowsDecodeLaw => false;

    public double DecodeChance(WordCode code, int nodes) =>
        NonZeroErrorLaw.Probability(code.Field.Prime, code.N, code.L, code.Lambda, nodes);

    public INoiseSource SourceFor(WordCode code, Secrets secrets, TaskId task) =>
        new KeyedNoise(code.Field, secrets.Own(task), dithers);
}

/// <summary>One node's <see cref="SecretNoise"/> in one task.</summary>
internal sealed class KeyedNoise(PrimeField field, Keystream stream, bool dithers) : INoiseSource
{
    private const int ErrorWords = 8;
    private const int FramesPerErrorDraw = 16;

    private (int FirstFrame, uint[]? Words) errorDraw;

    public ReadOnlySpan<uint> Dither(int frame, int symbols) =>
        dithers ? stream.Draw(Keystream.Use.Dither, frame, 1, symbols)[..symbols] : [];

    /// <summary>
    /// The padding is uniform over the field, because a lattice attack finds messages whose symbols are small.
    /// </summary>
    public void Pad(int frame, Span<int> unused)
    {
        if (unused.IsEmpty)
        {
            return;
        }

        // Reducing 64 random bits modulo the prime leaves a bias under 2^-33.
        var bits = MemoryMarshal.Cast<uint, ulong>(stream.Draw(Keystream.Use.Padding, frame, 1, 2 * unused.Length));
        for (var i = 0; i < unused.Length; i++)
        {
            unused[i] = (int)(bits[i] % (ulong)field.Prime);
        }
    }

    public void ApplyErrors(int frame, int errors, Span<int> word)
    {
        var random = new SecretBits(stream, frame, FirstErrorWords(frame));
        ForcedErrors.AddNonZero(word, errors, field, ref random);
    }

    public void Dispose() => stream.Dispose();

    /// <summary>
    /// The first random numbers for a frame's errors. A frame needs only a few and each call to the cipher has a fixed
    /// cost, so they are drawn for several frames at once.
    /// </summary>
    private ArraySegment<uint> FirstErrorWords(int frame)
    {
        var (first, within) = (frame - (frame % FramesPerErrorDraw), frame % FramesPerErrorDraw);
        if (errorDraw.Words is null || errorDraw.FirstFrame != first)
            errorDraw = (first, stream.Draw(Keystream.Use.Errors, first, FramesPerErrorDraw, ErrorWords).ToArray());
        return new(errorDraw.Words, within * ErrorWords, ErrorWords);
    }

    private struct SecretBits(Keystream stream, int frame, ArraySegment<uint> drawn) : IRandomBits
    {
        private int used;

        public ulong NextBits()
        {
            // A longer draw for the same frame starts with the same numbers, so reading can go on where it stopped.
            if (used == drawn.Count)
                drawn = stream.Draw(Keystream.Use.Errors, frame, 1, 4 * used).ToArray();
            return ((ulong)drawn[used++] << 32) | drawn[used++];
        }
    }
}
