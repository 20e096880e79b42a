namespace Earshot.Emulation.Results;

/// <summary>
/// The counts behind an <see cref="AttackResult"/>, before any threshold is applied. The audit uses them to tell a
/// clear result from one that chance could have tipped.
/// </summary>
/// <param name="Frames">How many frames the attackers studied.</param>
/// <param name="FramesRead">For each honest node, in how many frames they read a sum that holds it.</param>
/// <param name="FramesWithPart">In how many frames they read some honest members apart from the others.</param>
internal sealed record AttackCounts(int Frames, IReadOnlyDictionary<int, int> FramesRead, int FramesWithPart)
{
    public IReadOnlyList<DeducedValues> Deduced { get; init; } = [];
}

/// <summary>How well the attackers deduced the values of one node, or of one small group.</summary>
/// <param name="Right">How many answers were exact. Null where exact answers do not count, as for sound.</param>
/// <param name="ErrorRatio">Their squared error over that of a blind guess. Null where it does not count.</param>
internal sealed record DeducedValues(long Answers, long? Right, double? ErrorRatio);
