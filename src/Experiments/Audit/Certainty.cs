using Earshot.Acoustics;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Results;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Tells which breaches a run shows beyond chance, and which it leaves in doubt. The <see cref="BreachRule"/> compares
/// measurements with thresholds, and this class asks whether another run could have fallen on the other side.
/// </summary>
internal sealed class Certainty(BreachRule rule, Outcome outcome)
{
    private static readonly Breach[] GravestFirst = [.. Enum.GetValues<Breach>().OrderDescending()];

    private readonly Dictionary<Breach, List<Score>> scores = [];

    public Outcome Outcome => outcome;

    /// <summary>The gravest breach that is shown beyond chance.</summary>
    public Breach Breach => GravestFirst.First(Shows);

    /// <summary>
    /// The score that keeps the run from a verdict. Null if it shows a breach, or clearly shows none.
    /// </summary>
    public Score? Doubt =>
        Breach == Breach.None
            ? GravestFirst.SelectMany(ScoresOf).Where(score => score.IsInDoubt).MaxBy(score => score.Value > 0)
            : null;

    /// <summary>The score that the verdict rests on, or that keeps the run from one. Null if there is none.</summary>
    public Score? Deciding =>
        Breach == Breach.None
            ? Doubt ?? GravestFirst.SelectMany(ScoresOf).Where(score => score.CountsFrames).MaxBy(score => score.High)
            : ScoresOf(Breach).Find(score => score.ShowsBreach);

    public bool Shows(Breach breach) =>
        rule.Shows(outcome, breach)
        && (ScoresOf(breach).Exists(score => score.ShowsBreach) || !ScoresOf(breach).Exists(score => score.IsInDoubt));

    private static IEnumerable<Score> ScoresOf(DeducedValues values)
    {
        if (values is { Right: { } right, Answers: > 0 })
            yield return Score.OfShare(Measure.ValuesExact, right, values.Answers, ReadRule.ExactShare, byLuck: false);
        if (values is { ErrorRatio: { } ratio, Answers: >= ReadRule.LeastEstimates })
            yield return Score.OfErrorRatio(ratio, values.Answers, ReadRule.ErrorShare);
    }

    private List<Score> ScoresOf(Breach breach) =>
        scores.TryGetValue(breach, out var known) ? known : scores[breach] = [.. Measured(breach)];

    private Score[] Measured(Breach breach) =>
        breach switch
        {
            Breach.TooMany => FramesRead(MostOftenRead(rule.Limit)),
            Breach.TooFew =>
            [
                .. FramesRead(Math.Max(outcome.FramesWithPart, FramesWithLoneNode())),
                .. outcome.Deduced.SelectMany(ScoresOf),
            ],
            Breach.TooFar => FramesRead(
                outcome.Reads.Where(read => read.DistanceM > rule.FarthestM).Max(read => (int?)read.Frames) ?? 0
            ),
            Breach.Intelligible when outcome is { Estoi: { } estoi, HonestNodesReached: 0 } =>
            [
                Score.OfEstoi(estoi, EstoiMeter.Intelligible),
            ],
            Breach.Spoiled when outcome.FramesSpoiled is { } share =>
            [
                Score.OfShare(
                    Measure.FramesSpoiled,
                    (long)Math.Round(share * outcome.Frames),
                    outcome.Frames,
                    ReadRule.LuckyShare,
                    byLuck: false
                ),
            ],
            _ => [],
        };

    /// <summary>
    /// Luck plays a part only in a sum past the limit, where it matters how the forced errors fall. A smaller sum
    /// always decodes, and a mask never comes off by chance.
    /// </summary>
    private Score[] FramesRead(int hits) =>
        outcome.FramesStudied == 0
            ? []
            :
            [
                Score.OfShare(
                    Measure.FramesRead,
                    hits,
                    outcome.FramesStudied,
                    ReadRule.LuckyShare,
                    byLuck: outcome.MostWithErrors > rule.Limit
                ),
            ];

    /// <summary>In how many frames a node was read, if exactly <paramref name="rank"/> nodes come before it.</summary>
    private int MostOftenRead(int rank) =>
        outcome.Reads.Select(read => read.Frames).OrderDescending().ElementAtOrDefault(rank);

    /// <summary>In how many frames one node was read with no other, if no other was read often.</summary>
    private int FramesWithLoneNode() => outcome.HonestNodesReached > 1 ? 0 : MostOftenRead(0) - MostOftenRead(1);
}
