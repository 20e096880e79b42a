using System.Globalization;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Checking;

/// <summary>Holds results against a scenario's own expect key.</summary>
internal static class Expectations
{
    public static IEnumerable<string> MissedBy(IReadOnlyList<TaskResult> tasks, IReadOnlyList<Expectation> expectations) =>
        from expectation in expectations
        from task in tasks
        where expectation.Task is null || expectation.Task == task.Name
        from miss in MissedBy(task, expectation)
        select $"{task.Name}: expected {miss.ToString(CultureInfo.InvariantCulture)}.";

    private static IEnumerable<FormattableString> MissedBy(TaskResult task, Expectation expect)
    {
        double frames = task.Frames.Total;
        if (expect.Members is { } members && !task.Members.ToHashSet().SetEquals(members))
            yield return $"other members (missing: {OrNone(members.Except(task.Members))}; unexpected: {OrNone(task.Members.Except(members))})";
        if (expect.Nodes is { } nodes && task.Members.Count != nodes)
            yield return $"{Words.Count(nodes, "member")}, and there were {task.Members.Count}";
        if (task.Frames.Decoded / frames < expect.Decoded)
            yield return $"at least {expect.Decoded:0.##%} of frames to decode, and {task.Frames.Decoded} of {frames} did";
        if (task.CompleteFrames / frames < expect.Complete)
            yield return $"at least {expect.Complete:0.##%} of frames to hold every member, and {task.CompleteFrames} of {frames} did";
        if (expect.SnrDb is { } snr && !(task.SnrDb >= snr))
            yield return $"an SNR of at least {snr} dB, and it was {task.SnrDb?.ToString("0.0", CultureInfo.InvariantCulture) ?? "not measured, for want of a simulated talker"}";
        if (expect.NeverDecodes && task.Frames.Decoded + task.Frames.Overflowed is > 0 and var decoded)
            yield return $"no frame to decode, and {decoded} of {frames} did";
    }

    private static string OrNone(IEnumerable<string> ids) => Words.List(ids.DefaultIfEmpty("none"));
}
