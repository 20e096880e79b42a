using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Node.Words;

/// <summary>Turns one node's readings into its corrupted codewords: quantise, encode, corrupt.</summary>
internal sealed class WordMaker(NetworkPolicy policy, Secrets secrets, TaskId task) : IDisposable
{
    private const int ErrorWords = 8;
    private const int FramesPerErrorDraw = 16;

    private readonly Keystream? own = policy.Hardening is null ? null : secrets.Own(task);
    private (int FirstFrame, uint[]? Words) errorDraw;

    /// <summary>Completes a word that starts with a message. This is linear, so it serves a sum of messages too.</summary>
    public static void Encode(NetworkPolicy policy, Span<int> word)
    {
        var message = word[..policy.Code.L];
        policy.Hardening?.Mixing.Mix(message, message);
        policy.Code.Encode(message, word);
    }

    public void Quantise(int frame, FrameFormat format, ReadOnlySpan<double> readings, Span<int> message)
    {
        var dithers = own is not null && format is not ResidueFormat;
        format.Quantise(readings, dithers ? own!.Draw(Keystream.Use.Dither, frame, 1, message.Length)[..message.Length] : [], message);
    }

    /// <summary>The errors depend on the frame alone, so asking twice shows a listener nothing new.</summary>
    public void Corrupt(int frame, int errors, Span<int> word)
    {
        if (own is null)
        {
            var random = secrets.Errors(task, frame);
            ForcedErrors.Overwrite(word, errors, policy.Code.Field, ref random);
        }
        else
        {
            var random = new SecretBits(own, frame, FirstErrorWords(own, frame));
            ForcedErrors.AddNonZero(word, errors, policy.Code.Field, ref random);
        }
    }

    public void Dispose() => own?.Dispose();

    /// <summary>A call to the cipher costs more than a frame's few words, so several frames share one.</summary>
    private ArraySegment<uint> FirstErrorWords(Keystream stream, int frame)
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
            // A longer draw starts with the shorter one.
            if (used == drawn.Count)
                drawn = stream.Draw(Keystream.Use.Errors, frame, 1, 4 * used).ToArray();
            return ((ulong)drawn[used++] << 32) | drawn[used++];
        }
    }
}
