using Earshot.Adversary.Inference;
using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Asks all members for the even frames, and all but the last member for the odd ones. No reading is summed twice, but
/// if readings change slowly, the step between the two series of means reveals the last member's readings.
/// </summary>
internal sealed class Alternate() : Deduction("alternate")
{
    public override string Method =>
        "The query node leaves one member out of every second frame, and measures the step in slow readings.";

    public override int Repeats => 1;

    public override bool NeedsFreshFrames => true;

    public override MemberChoice ChooseMembers(NetworkPolicy policy, Attacker attacker, AttackerTask task) =>
        (task.Again ? task.WithoutTheLast : task.AsPlanned) with
        {
            Skips = frame => IsEven(frame) == task.Again,
        };

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) => WithAndWithoutTheLast(surface);

    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) => LawfulWithAndWithoutTheLast(surface);

    public override Obstacle? ObstacleIn(AttackSurface surface) =>
        surface.Readings != ReadingKind.Table
            ? new("One frame of sound or random data says little about the next.", "Use a table of slow readings.")
        : surface.Frames < 2 ? Obstacle.OneFrame(surface)
        : null;

    public override Obstacle WhyControlFails(AttackSurface surface) =>
        new(
            "The step says no more than the group's mean: the table is short, or its readings change fast.",
            "Use readings taken more often, or a lower sensors.table.rows_per_frame."
        );

    public override IEnumerable<Claim> Deduce(IReadOnlyList<HonestSum>[] tasks, FrameFormat format, PrimeField field)
    {
        if (format is not FixedPointFormat table || tasks is not [[var all, ..], [var rest, ..]])
            yield break;
        var (rows, frames) = (table.Rows, tasks.Max(sums => sums[^1].Frame) + 1);
        var means = new double[frames * rows];
        Array.Fill(means, double.NaN);
        var (with, without) = (AddMeans(tasks[0], table, means), AddMeans(tasks[1], table, means));
        if (all.NodesBeyond(rest) is not [var victim] || with != without + 1)
            yield break;

        for (var frame = 0; frame < frames; frame++)
        {
            // The gap is the mean with the victim less the mean without it. The victim's reading is this frame's mean
            // plus a whole number of gaps, and that number depends on which of the two means this frame gives.
            var gaps = IsEven(frame) ? without : with;
            var totals = Enumerable
                .Range(frame * rows, rows)
                .Select(row => means[row] + (gaps * StepEstimate.At(row, means, at => IsEven(at / rows))))
                .Select(reading => Math.Round(reading / table.Step) * table.Step);
            yield return new Claim(frame, [victim], [.. totals], means[(frame * rows)..((frame + 1) * rows)]);
        }
    }

    private static bool IsEven(int frame) => frame % 2 == 0;

    /// <summary>
    /// Writes the mean of each row that has the highest count of readings, and returns that count. Other rows get NaN,
    /// because a missing reading would also look like a step.
    /// </summary>
    private static int AddMeans(IReadOnlyList<HonestSum> sums, FixedPointFormat table, double[] means)
    {
        var read = sums.Select(sum => (sum.Frame, Rows: sum.Read(table))).ToList();
        var most = read.Max(frame => frame.Rows.Counts.Max());
        foreach (var (frame, (totals, counts)) in read)
        {
            for (var row = 0; row < table.Rows; row++)
                means[(frame * table.Rows) + row] = counts[row] == most ? totals[row] / most : double.NaN;
        }

        return most;
    }
}
