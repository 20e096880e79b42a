using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Node.Schemes;

/// <summary>
/// The part of a <see cref="Scheme"/> that puts a node's own randomness into its words. Errors are symbols of a word
/// that are changed on purpose. Dither is a small random addition to each symbol of a message, which rounding takes out
/// again. Padding fills the symbols of a message that hold no reading.
/// </summary>
internal interface INoise
{
    /// <summary>How many values the dither of a table's symbol can take: 1 if there is no dither.</summary>
    int DitherLevels { get; }

    /// <summary>Whether errors are drawn as the paper draws them, so that <c>DecodeLaw</c> applies.</summary>
    bool FollowsDecodeLaw { get; }

    /// <summary>The exact probability that a sum decodes when this number of nodes have added their errors.</summary>
    double DecodeChance(WordCode code, int nodes);

    INoiseSource SourceFor(WordCode code, Secrets secrets, TaskId task);
}

/// <summary>
/// One node's randomness in one task. It depends only on the frame, so asking for a frame twice shows nothing new.
/// </summary>
internal interface INoiseSource : IDisposable
{
    /// <summary>A random number for each symbol of a message, valid until the next draw. Empty for no dither.</summary>
    ReadOnlySpan<uint> Dither(int frame, int symbols);

    /// <summary>Fills the symbols of a message that hold no reading.</summary>
    void Pad(int frame, Span<int> unused);

    void ApplyErrors(int frame, int errors, Span<int> word);
}
