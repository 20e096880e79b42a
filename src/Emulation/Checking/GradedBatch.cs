using Earshot.Emulation.Results;
using Earshot.Node.Formats;
using Earshot.Query;

namespace Earshot.Emulation.Checking;

/// <summary>A <see cref="BatchSummed"/> that has been checked, with no more of it than the result needs.</summary>
internal sealed record GradedBatch(int[] Contributors, GradedFrame[] Frames, TimeSpan Latency) : QueryReport;

/// <param name="Summed">Whether a usable word arrived.</param>
/// <param name="SquaredError">
/// The sum of the squared differences between the query node's totals and the true ones.
/// </param>
/// <param name="Clipped">How many readings in the sum lay outside their sensor's range.</param>
/// <param name="Sum">What the query node has. Null if it has nothing, or values are not kept.</param>
/// <param name="Truth">What it ought to have. Null if that is exactly <paramref name="Sum"/>.</param>
/// <param name="Word">Null unless the frame is undecodable, and words are kept.</param>
internal readonly record struct GradedFrame(
    FrameStatus Status,
    int WrongSymbols,
    bool Summed,
    double SquaredError,
    int Clipped,
    FrameValues? Sum,
    FrameValues? Truth,
    UndecodedWord? Word
);

/// <summary>A word as it reached the query node, and the codeword of the true sum.</summary>
internal sealed record UndecodedWord(int[] Received, int[] Truth);

/// <summary>What is kept of a frame besides its grade.</summary>
/// <param name="Values">Whether to keep its totals, from which rows or sound are made.</param>
/// <param name="Words">Whether to keep the word of an undecodable frame, so that it can be attacked.</param>
internal readonly record struct Retention(bool Values, bool Words);
