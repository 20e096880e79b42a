using System.Globalization;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Checking;

/// <summary>What a user would want pointed out about a task, though it breaks no promise.</summary>
internal static class TaskNotices
{
    private static readonly TimeSpan NotableWait = TimeSpan.FromSeconds(10);

    public static IEnumerable<string> OfLateFaults(IReadOnlyList<Fault> faults, IEnumerable<TaskResult> tasks)
    {
        var end = tasks.Max(task => task.EndedMs ?? double.PositiveInfinity);
        return faults
            .Index()
            .Where(fault => fault.Item.At?.TotalMilliseconds > end)
            .Select(fault =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"faults.{fault.Index} never strikes: it starts "
                        + $"at {fault.Item.At!.Value.TotalMilliseconds:0.###} ms, and the run ends at {end:0.###} ms."
                )
            );
    }

    public static IEnumerable<string> OfAttacksNotTried(NetworkPolicy policy, IEnumerable<TaskResult> tasks) =>
        tasks
            .SelectMany(task => task.Attack?.NotTried.AsEnumerable() ?? [])
            .Select(attack => $"The {attack.Key} attack was not tried: {attack.Value}.")
            .Distinct()
            .Concat(
                from task in tasks.Index()
                where task.Item.Frames.Undecodable > 0
                group task.Item.Name by UndecodedFrameAttack.Obstacle(policy.Code, task.Index) into alike
                where alike.Key is not null
                select $"{Wording.List(alike)}: what a compromised query node would recover was not measured, "
                    + $"as {alike.Key}. Undecodable does not mean private; see earshot audit."
            );

    public static IEnumerable<string> For(NetworkPolicy policy, Layout layout, TaskLog log)
    {
        var (task, name) = (log.Task, log.Task.Name);
        if (task.Named(layout) is { } named)
        {
            foreach (var notice in MissingMembers.Among(named, layout, log))
                yield return notice;
        }
        else if (task.Spec.Nodes is { } asked && log.Members.Count < asked)
        {
            yield return $"{name}: {Wording.Count(asked, "node")} asked for, "
                + $"but only {log.Members.Count:N0} could be reached from {task.Spec.Query}.";
        }
        else if (log.Members.Count < task.Expected.Length)
        {
            yield return $"{name}: {Wording.Count(task.Expected.Length, "node")} lie within its bound, "
                + $"but only {log.Members.Count:N0} joined.";
        }

        if (log.Lateness.LongestWait is var wait && wait >= task.Spec.Interval && wait >= NotableWait)
        {
            yield return $"{name}: it fell up to {Wording.Time(wait)} behind its interval. Frames wait while "
                + "a task has no query node or is busy, so they come late and are not lost.";
        }

        if (log.Clipped > 0)
            yield return $"{name}: {Wording.Count(log.Clipped, "reading")} clipped to the table's min and max.";
        if (log.Count(FrameStatus.Miscorrected) is > 0 and var miscorrected)
        {
            yield return $"{name}: {Wording.Count(miscorrected, "frame")} gave a wrong sum, "
                + $"which the query node cannot tell.";
        }

        if (log.Count(FrameStatus.Overflowed) is > 0 and var overflowed)
        {
            yield return $"{name}: the sum wrapped around the field in {Wording.Count(overflowed, "frame")}, "
                + $"which the query node cannot tell.";
        }

        if (
            policy.Scheme.Masking.WithholdingCause is { } cause
            && log.Frames is [.., { Arrived: true } last]
            && last.Contributors.Count < log.LastTree.Length
        )
        {
            var withheld = log.LastTree.Select(entry => layout.Ids[entry.Node]).Except(last.Contributors);
            yield return $"{name}: {cause}, {Wording.List(withheld)} added no readings.";
        }
    }
}
