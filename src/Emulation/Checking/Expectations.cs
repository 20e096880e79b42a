using System.Globalization;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Checks the tasks' results against the scenario's expect key, and describes each miss in a sentence.
/// </summary>
internal static class Expectations
{
    public static IEnumerable<string> MissedBy(
        IReadOnlyList<Expectation> expectations,
        IReadOnlyList<PlannedTask> plans,
        IReadOnlyList<TaskResult> tasks,
        bool hadFaults
    ) =>
        from expectation in expectations
        from task in tasks.Zip(plans, (result, planned) =>
            (Result: result, Due: hadFaults ? planned.Expected.Length : 0)
        )
        where expectation.Task is null || expectation.Task == task.Result.Name
        from miss in MissedBy(task.Result, task.Due, expectation)
        select $"{task.Result.Name}: expected {miss}.";

    /// <param name="due">How many members the task would have had but for faults.</param>
    private static IEnumerable<string> MissedBy(TaskResult task, int due, Expectation expect)
    {
        double frames = task.Frames.Total;
        if (expect.Members is { } members && !task.Members.ToHashSet().SetEquals(members))
        {
            yield return $"other members (missing: {OrNone(members.Except(task.Members))}; "
                + $"unexpected: {OrNone(task.Members.Except(members))})";
        }

        if (expect.Nodes is { } nodes && task.Members.Count != nodes)
            yield return $"{Wording.Count(nodes, "member")}, and there were {task.Members.Count}";
        if (task.Frames.Decoded / frames < expect.Decoded)
        {
            yield return $"at least {Percent(expect.Decoded)} of frames to decode, "
                + $"and {task.Frames.Decoded} of {frames} did";
        }

        if (expect.Complete > 0 && task.Members.Count < due)
        {
            yield return $"complete frames, and only {task.Members.Count} of {Wording.Count(due, "node")} ever joined";
        }
        else if (task.CompleteFrames / frames < expect.Complete)
        {
            yield return $"at least {Percent(expect.Complete)} of frames to hold every member, "
                + $"and {task.CompleteFrames} of {frames} did";
        }

        if (expect.SnrDb is { } snr && !(task.SnrDb >= snr))
        {
            yield return $"an SNR of at least {snr.ToString(CultureInfo.InvariantCulture)} dB, "
                + $"and it was {task.SnrDb?.ToString("0.0", CultureInfo.InvariantCulture) ?? "not measured"}";
        }

        var estoi = task.Estoi?.ToString("0.000", CultureInfo.InvariantCulture) ?? "not measured";
        if (expect.Estoi is { } least && !(task.Estoi >= least))
            yield return $"an ESTOI of at least {least.ToString(CultureInfo.InvariantCulture)}, and it was {estoi}";
        if (expect.EstoiBelow is { } ceiling && !(task.Estoi < ceiling))
            yield return $"an ESTOI below {ceiling.ToString(CultureInfo.InvariantCulture)}, and it was {estoi}";
        if (expect.NeverDecodes && task.Frames.Decoded + task.Frames.Overflowed is > 0 and var decoded)
            yield return $"no frame to decode, and {decoded} of {frames} did";
    }

    private static string? Percent(double? share) => share?.ToString("0.##%", CultureInfo.InvariantCulture);

    private static string OrNone(IEnumerable<string> ids) => Wording.List(ids.DefaultIfEmpty("none"));
}
