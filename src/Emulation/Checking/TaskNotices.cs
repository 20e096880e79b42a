using Earshot.Emulation.Results;
using Earshot.Emulation.Sites;

namespace Earshot.Emulation.Checking;

/// <summary>What a user would want pointed out about a task, though it breaks no promise.</summary>
internal static class TaskNotices
{
    public static IEnumerable<string> OfLateFaults(Site site, IEnumerable<TaskResult> tasks)
    {
        var end = tasks.Max(task => task.EndedMs ?? double.PositiveInfinity);
        return site.Scenario.Faults.Index().Where(fault => fault.Item.At?.TotalMilliseconds > end)
            .Select(fault => FormattableString.Invariant($"faults.{fault.Index} never strikes: it starts at {fault.Item.At!.Value.TotalMilliseconds:0.###} ms, and the run ends at {end:0.###} ms."));
    }

    public static IEnumerable<string> For(Site site, TaskLog log)
    {
        var (task, name) = (log.Task, log.Task.Name);
        if (task.Spec.Nodes is { } asked && log.Members.Count < asked)
            yield return $"{name}: {Words.Count(asked, "node")} asked for, but only {log.Members.Count:N0} could be reached from {task.Spec.Query}.";
        else if (log.Members.Count < task.Expected.Length)
            yield return $"{name}: {Words.Count(task.Expected.Length, "node")} lie within its bound, but only {log.Members.Count:N0} joined.";
        if (log.Clipped > 0)
            yield return $"{name}: {Words.Count(log.Clipped, "reading")} clipped to the table's min and max.";
        if (log.Count(FrameStatus.Miscorrected) is > 0 and var miscorrected)
            yield return $"{name}: {Words.Count(miscorrected, "frame")} decoded to a wrong sum, which the query node cannot tell.";
        if (log.Count(FrameStatus.Overflowed) is > 0 and var overflowed)
            yield return $"{name}: the sum wrapped around the field in {Words.Count(overflowed, "frame")}, which the query node cannot tell.";
        if (site.Policy.Hardening is not null && log.Frames is [.., { Status: not FrameStatus.Lost } last] && last.Contributors.Count < log.LastTree.Length)
        {
            var withheld = log.LastTree.Select(seat => site.Layout.Ids[seat.Node]).Except(last.Contributors);
            yield return $"{name}: with fewer than min_partners mask partners, {Words.List(withheld)} added no readings.";
        }
    }
}
