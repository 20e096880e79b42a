using System.Globalization;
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
        IReadOnlyList<TaskResult> tasks,
        IReadOnlyList<TownResult> towns
    ) =>
        expectations.SelectMany(expectation =>
            towns
                .Where(town => AppliesTo(expectation, town.Name))
                .SelectMany(town => MissedBy(town, expectation))
                .Concat(
                    from task in tasks
                    where AppliesTo(expectation, task.GroupOf ?? task.Name)
                    from miss in MissedBy(task, expectation)
                    select $"{task.Name}: expected {miss}."
                )
        );

    /// <summary>Whether an expectation needs to know what an attacker would hear of a task.</summary>
    public static bool NeedAttackedSound(IReadOnlyList<Expectation> expectations, string task) =>
        expectations.Any(expectation => expectation.EstoiBelow is not null && AppliesTo(expectation, task));

    private static bool AppliesTo(Expectation expectation, string task) =>
        expectation.Task is null || expectation.Task == task;

    /// <summary>
    /// Each group is held to the conditions by itself. Only completeness is also asked of all together.
    /// </summary>
    private static IEnumerable<string> MissedBy(TownResult town, Expectation expect)
    {
        if ((double)town.CompleteFrames / town.NodesByFrame.Count < expect.Complete)
        {
            yield return $"{town.Name}: expected at least {Percent(expect.Complete)} of frames to hold every node of "
                + $"the layout, and {town.CompleteFrames} of {town.NodesByFrame.Count} did.";
        }
    }

    private static IEnumerable<string> MissedBy(TaskResult task, Expectation expect)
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

        if (expect.Complete > 0 && task.Members.Count < task.Asked)
        {
            yield return $"complete frames, and only {task.Members.Count} "
                + $"of {Wording.Count(task.Asked, "node")} ever joined";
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
        var best = new[] { task.Estoi, task.AttackerEstoi, task.Attack?.Estoi }.Max();
        if (expect.EstoiBelow is { } ceiling && !(best < ceiling))
        {
            yield return $"an ESTOI below {ceiling.ToString(CultureInfo.InvariantCulture)}, and "
                + (
                    best > task.Estoi
                        ? $"an attacker gets {best.Value.ToString("0.000", CultureInfo.InvariantCulture)}"
                        : $"it was {estoi}"
                );
        }

        if (expect.NeverDecodes && task.Frames.Decoded + task.Frames.Overflowed is > 0 and var decoded)
            yield return $"no frame to decode, and {decoded} of {frames} did";
    }

    private static string? Percent(double? share) => share?.ToString("0.##%", CultureInfo.InvariantCulture);

    private static string OrNone(IEnumerable<string> ids) => Wording.List(ids.DefaultIfEmpty("none"));
}
