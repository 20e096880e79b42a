using Earshot.Acoustics;
using Earshot.Adversary.Inference;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Grades the values that the attackers deduced by comparing sums, such as one node's readings, against the nodes' raw
/// readings. Nothing here flows back to the attackers.
/// </summary>
internal sealed class DeductionGrader(
    GradingContext context,
    TaskId task,
    int query,
    Calibration calibration,
    int frames
) : IDisposable
{
    private readonly PlainSum plain = new(context.Policy, context.Seed, task, calibration);
    private readonly Dictionary<string, Score> scores = [];
    private readonly List<(int Frame, double ShareRight)> shares = [];
    private readonly AudioSuite? audio = context.Sensors as AudioSuite;
    private readonly float[] sound = new float[
        context.Sensors is AudioSuite suite ? Math.Min(suite.Scene.Length, (long)frames * suite.Code.L) : 0
    ];

    public void Add(Claim claim)
    {
        plain.AddUp(claim.Frame, claim.Nodes);
        var (truth, key) = (plain.Truth, string.Join(',', claim.Nodes));
        var score = scores.TryGetValue(key, out var known) ? known : scores[key] = new Score(claim.Nodes);
        var (answers, right) = (score.Answers, score.Right);
        var slack = calibration.Statistic.RoundingError(claim.Nodes.Length);
        for (var i = 0; i < claim.Totals.Length; i++)
        {
            if (truth.Counts[i] > 0 && !double.IsNaN(claim.Totals[i]))
                score.Add(claim.Totals[i] - truth.Totals[i], (claim.Blind?[i] ?? 0) - truth.Totals[i], slack);
        }

        if (score.Answers > answers)
            shares.Add((claim.Frame, (double)(score.Right - right) / truth.Counts.Count(count => count > 0)));
        if (calibration.Statistic is BeamSum { FullScale: var fullScale })
        {
            var start = claim.Frame * claim.Totals.Length;
            var heard = sound.AsSpan(start, Math.Min(claim.Totals.Length, sound.Length - start));
            for (var i = 0; i < heard.Length; i++)
                heard[i] = (float)claim.Totals[i];
            SoundOutput.Level(heard, fullScale, garbled: false);
        }
    }

    /// <summary>
    /// Adds the nodes whose values were deduced to the result for the sums, and replaces its scores with those of the
    /// deduction.
    /// </summary>
    public AttackResult Complete(AttackResult sums)
    {
        var read = scores.Values.Where(IsRead).ToList();
        var (error, signal, answers) = (
            scores.Values.Sum(score => score.SquaredError),
            scores.Values.Sum(score => score.BlindSquaredError),
            scores.Values.Sum(score => score.Answers)
        );
        var byFrame = shares
            .GroupBy(share => share.Frame, share => share.ShareRight)
            .Select(all => all.Average())
            .ToList();

        // A deduced node was in one of the attackers' sums, but they may have read that sum too seldom for the node to
        // be listed as reached.
        var layout = context.Layout;
        int[] reached =
        [
            .. sums.Reached.Select(id => layout.Find(id)!.Value).Union(read.SelectMany(score => score.Nodes)).Order(),
        ];
        return sums with
        {
            Reached = [.. reached.Select(node => layout.Ids[node])],
            FarthestM = layout.HasPositions
                ? reached.Max(node =>
                    (double?)Math.Round(layout.Positions[node].DistanceTo(layout.Positions[query]), 3)
                )
                : null,
            SmallestPart = read.Select(score => (int?)score.Nodes.Length).Append(sums.SmallestPart).Min(),
            FramesRecovered = Math.Round(byFrame.Count(share => share == 1) / Math.Max(1.0, frames), 6),
            ReadingsRecovered = Math.Round(byFrame.Sum() / Math.Max(1.0, frames), 6),
            SnrDb = audio is null ? null : Math.Round(SnrMeter.Ratio(signal, error) ?? 0, 3),
            Estoi = SoundOutput.Rounded(audio?.Scene.Speech?.Estoi(new StoredSignal(sound), 0, sound.Length)),
            RmsError = audio is null && answers > 0 ? Math.Round(Math.Sqrt(error / answers), 9) : null,
            Sound = audio is null ? null : new Sound(audio.Scene.SampleRate, sound),
            Counts = sums.Counts! with { Deduced = [.. scores.Values.Select(CountsOf)] },
        };
    }

    public void Dispose() => plain.Dispose();

    /// <summary>
    /// Whether the attackers count as having read these nodes. Sound is never judged by exact answers, because a guess
    /// of silence is within one quantising step of any faint sound.
    /// </summary>
    private bool IsRead(Score score) =>
        (audio is null && ReadRule.IsExactEnough(score.Right / Math.Max(1.0, score.Answers)))
        || (
            calibration.Format is not ResidueFormat
            && ReadRule.IsCloseEnough(score.Answers, score.SquaredError, score.BlindSquaredError)
        );

    private DeducedValues CountsOf(Score score) =>
        new(
            score.Answers,
            audio is null ? score.Right : null,
            calibration.Format is not ResidueFormat && score.BlindSquaredError > 0
                ? score.SquaredError / score.BlindSquaredError
                : null
        );

    private sealed class Score(int[] nodes)
    {
        public int[] Nodes => nodes;

        public long Answers { get; private set; }

        public long Right { get; private set; }

        public double SquaredError { get; private set; }

        public double BlindSquaredError { get; private set; }

        public void Add(double error, double blindError, double slack)
        {
            Answers++;
            Right += Math.Abs(error) <= slack ? 1 : 0;
            SquaredError += error * error;
            BlindSquaredError += blindError * blindError;
        }
    }
}
