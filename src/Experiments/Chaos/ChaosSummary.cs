using Earshot.Emulation.Results;

namespace Earshot.Experiments.Chaos;

/// <summary>A run that broke a guarantee.</summary>
/// <param name="Scenario">YAML that replays it, with only the faults that it needs.</param>
internal sealed record ChaosFailure(int Run, IReadOnlyList<string> Broken, string Scenario);

/// <param name="AttackedRuns">The runs that had compromised nodes, and so a leak check.</param>
/// <param name="ExposingRuns">Those of them in which the compromised nodes could read some sum.</param>
/// <param name="Failures">The first few of the failed runs.</param>
internal sealed record ChaosSummary(
    int Format,
    long Seed,
    Verdict Verdict,
    int Runs,
    IReadOnlyDictionary<string, int> RunsByProfile,
    int AttackedRuns,
    int ExposingRuns,
    long Evictions,
    int RadioRuns,
    long Faults,
    FrameCounts Frames,
    int FailedRuns,
    IReadOnlyList<ChaosFailure> Failures,
    IReadOnlyList<string> Notices
)
{
    /// <summary>The runs that went on long enough after their last fault to be checked for a stall.</summary>
    public int StallCheckedRuns { get; init; }

    /// <summary>The runs that had a task with groups.</summary>
    public int GroupedRuns { get; init; }

    /// <summary>How often a standby took over in them.</summary>
    public long Takeovers { get; init; }

    public int MostFrames { get; init; }

    public int MostNodes { get; init; }

    // Scripts written against earlier releases read these two fields.
    public int HardenedRuns => RunsByProfile["hardened"];

    public int SealedRuns => RunsByProfile["sealed"];
}
