using Earshot.Emulation.Results;
using Earshot.Experiments.Sweeps;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Sweeps;

/// <summary>
/// The phrases of a sweep that depend on whether its runs had a code. A sweep can vary the profile, so it speaks of
/// decoding and of a private sum only if every point had a code, and otherwise uses words that fit any profile.
/// </summary>
internal sealed class SweepPhrases(SweepResult result)
{
    private readonly bool allCoded = result.Rows.All(HasCode);
    private readonly bool anyCoded = result.Rows.Any(HasCode);

    /// <summary>The heading for the share of frames that gave the true sum.</summary>
    public string Share => new GradeNames(allCoded).Of(FrameStatus.Decoded);

    /// <summary>Follows "every frame".</summary>
    public string Succeeded => allCoded ? "decoded" : "was right";

    /// <summary>Stands for <see cref="Succeeded"/> after a share of the frames, as in "40% did".</summary>
    public string Did => allCoded ? "did" : "were";

    /// <summary>Follows "the share of frames that".</summary>
    public string SucceededPlural => allCoded ? "decoded" : "were right";

    /// <summary>Follows "frames that", in the title of a chart.</summary>
    public string Succeed => allCoded ? "decode" : "are right";

    public string Sum => allCoded ? "private sum" : "network’s sum";

    /// <summary>The adjective for the same sum computed outside the network, with no quantising or errors.</summary>
    public string Reference => allCoded ? "unprotected" : "unquantised";

    /// <summary>The sentence that says why some shares have no interval.</summary>
    public string Certainty =>
        allCoded
            ? "Within the limit and without faults, decoding is certain and has no interval."
            : "Within any limit and without faults, a right sum is certain and has no interval.";

    public string ShareCaption =>
        "How often the query node got the true sum over the nodes that it reports."
        + (anyCoded ? " A frame that does not decode is not thereby private: earshot audit attacks such frames." : "");

    public string SignalCaption =>
        anyCoded
            ? "Undecodable frames count as the paper reads them: their message symbols, uncorrected."
            : "There is no code, so every frame counts as it arrived.";

    /// <summary>
    /// Explains how a sweep can be valid although frames were wrong. It follows "every check held,
    /// but". Null unless a point with no code had a wrong frame.
    /// </summary>
    public string? UnnoticedFrames =>
        result.Rows.Any(row => !HasCode(row) && row.Trials.Any(trial => trial.Result.Frames.Miscorrected > 0))
            ? $"some frames were wrong. {SchemePhrases.NoiseIsUnnoticed}"
            : null;

    /// <summary>The exact chance that a frame decodes. Null where it is unknown, or there is no code.</summary>
    public static double? LawOf(SweepRow row) => HasCode(row) ? row.Measured.Law : null;

    /// <summary>Under a profile with no code, a word is no longer than its message.</summary>
    private static bool HasCode(SweepRow row) => row.Measured.Code.N > row.Measured.Code.L;
}
