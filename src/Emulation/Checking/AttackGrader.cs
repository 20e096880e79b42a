using Earshot.Adversary;
using Earshot.Adversary.Inference;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Checking;

/// <summary>
/// After a run, lets the attackers study what they recorded of one task, and grades what they learn. The sums that they
/// read go to a <see cref="FindingGrader"/>, and what they deduce by comparing sums to a <see cref="DeductionGrader"/>.
/// </summary>
/// <param name="tasks">The task itself, and then each repeat of it that an attacker started.</param>
/// <param name="calibrations">Each way in which the task's sensors were set up, in order of time.</param>
internal sealed class AttackGrader(
    GradingContext context,
    Coalition coalition,
    TaskLog log,
    TaskId[] tasks,
    List<(int FirstFrame, Calibration Calibration)> calibrations
)
{
    /// <summary>Null if cancelled, because a study that is cut short would understate the attack.</summary>
    public AttackResult? Grade(CancellationToken cancellation)
    {
        var result = new AttackResult
        {
            Nodes = coalition.Attackers.ToDictionary(one => context.Layout.Ids[one.Node], one => one.Behaviour.Name),
            NotTried = calibrations is [var first, ..] ? coalition.NotTried(first.Calibration.Format) : [],
        };
        if (coalition.Transcript is not { } transcript)
            return result;

        var findings = coalition.Study(tasks);
        var frames = Math.Min(log.Frames.Count, transcript.EndFrame);
        using var grader = new FindingGrader(context, log, coalition.Nodes.ToHashSet(), frames);
        foreach (
            var finding in findings.TakeWhile(finding =>
                finding.Frame < frames && !cancellation.IsCancellationRequested
            )
        )
        {
            grader.Add(finding, calibrations.FindLast(entry => entry.FirstFrame <= finding.Frame).Calibration);
        }

        return cancellation.IsCancellationRequested ? null : WithDeductions(grader.Complete(result), frames);
    }

    private AttackResult WithDeductions(AttackResult result, int frames)
    {
        var (query, field) = (log.Task.Query, context.Policy.Code.Field);
        if (coalition.DeductionOf(query) is not { } deduction || calibrations is not [var (_, calibration), ..])
            return result;

        var sums = Array.ConvertAll<TaskId, IReadOnlyList<HonestSum>>(tasks, task =>
            [.. coalition.Study([task]).Select(finding => HonestSum.Of(finding, field)).OfType<HonestSum>()]
        );
        using var grader = new DeductionGrader(context, tasks[0], query, calibration, frames);
        foreach (var claim in deduction.Deduce(sums, calibration.Format, field).Where(claim => claim.Frame < frames))
            grader.Add(claim);
        return grader.Complete(result);
    }
}
