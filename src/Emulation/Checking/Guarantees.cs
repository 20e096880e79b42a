using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Setup;
using Earshot.Query.Eviction;
using Earshot.Radio;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Checks what every scheme promises among honest nodes. Each method returns a sentence for each broken promise, and
/// any such sentence makes the run invalid.
/// </summary>
internal static class Guarantees
{
    private const int RepairFrames = 64;

    /// <summary>Checks that every frame that arrived from a sum within the limit gave the right totals.</summary>
    public static IEnumerable<string> WrongSumsIn(NetworkPolicy policy, SensorSuite sensors, TaskLog log)
    {
        var name = log.Task.Name;
        var wrong = log.Frames.Index().Where(frame => IsWrong(policy, sensors, log, frame.Item)).ToList();
        if (wrong.Count > 0)
        {
            var within = policy.Limit is null ? "" : " within the limit";
            yield return $"{name}: {Wording.Count(wrong.Count, "frame")}{within} gave no right sum; the "
                + $"first is frame {wrong[0].Index}, {wrong[0].Item.Status.ToString().ToLowerInvariant()}.";
        }
    }

    /// <summary>Checks that two query nodes of a group never got sums that share a reading.</summary>
    public static IEnumerable<string> SharedReadingsIn(Layout layout, TaskLog log)
    {
        if (log.InTwoSums.Count > 0)
        {
            yield return $"{log.Task.Name}: two query nodes got sums that share a reading of "
                + $"{Wording.List(log.InTwoSums.Select(node => layout.Ids[node]))}.";
        }
    }

    /// <summary>
    /// Checks that the task formed the expected tree and lost no frame. Call it only for a run under the virtual clock
    /// that has no faults, on a network that <see cref="IsReliable"/>.
    /// </summary>
    public static IEnumerable<string> LossesWithoutCauseIn(NetworkPolicy policy, TaskLog log)
    {
        var name = log.Task.Name;
        if (!HasPredictableMembers(policy, log.Task) || log.LastTree.Length == 0)
            yield break;
        if (log.Task.Group is not null)
        {
            if (log.Task.Bound.Listed!.Except(log.LastTree.Select(entry => entry.Node)).Any())
                yield return $"{name}: with no faults, the tree lacks some members of the group.";
        }
        else if (
            !log
                .LastTree.Select(entry => (entry.Rank, Math.Max(entry.Parent, -1)))
                .SequenceEqual(log.Task.Expected.Select(entry => (entry.Rank, entry.Parent)))
        )
        {
            yield return $"{name}: with no faults, "
                + $"the tree is not the one that the rule for members and parents gives.";
        }

        if (log.Count(FrameStatus.Lost) > 0 && policy.AllowsTaskOf(log.Members.Count))
            yield return $"{name}: with no faults, {Wording.Count(log.Count(FrameStatus.Lost), "frame")} went missing.";
    }

    /// <summary>
    /// The most frames that a task may take, after the last fault, until every sum is whole again. Batches that are
    /// under way bring the news of a node's return, and an eviction may have to run its term.
    /// </summary>
    public static int FramesToRecover(NetworkPolicy policy) =>
        RepairFrames + (4 * policy.Batch * policy.Window) + (policy.Rosters is null ? 0 : EvictionSchedule.LongestTerm);

    /// <summary>
    /// Whether a task went on for long enough after its last fault for <see cref="StallsIn"/> to judge it.
    /// </summary>
    public static bool OutlastsRecovery(NetworkPolicy policy, TaskLog log) =>
        (long?)log.FaultsEndedAt + FramesToRecover(policy) < log.Frames.Count
        && policy.AllowsTaskOf(log.Task.Expected.Length);

    /// <summary>
    /// Checks that the task recovered once all faults had ended. Call it only for a run under the virtual clock, on a
    /// network that <see cref="IsReliable"/>.
    /// </summary>
    public static IEnumerable<string> StallsIn(NetworkPolicy policy, TaskLog log)
    {
        if (!OutlastsRecovery(policy, log))
            yield break;

        // Where nodes may keep their readings back by rule, a whole sum can have few contributors.
        var due = policy.Scheme.Masking.WithholdingCause is null ? log.Task.Expected.Length : 1;
        var (ended, allowed) = (log.FaultsEndedAt!.Value, FramesToRecover(policy));
        var stalled = log.Frames.Skip(ended + allowed).Count(frame => frame.Contributors.Count < due);
        if (stalled > 0)
        {
            yield return $"{log.Task.Name}: it stalled. The last fault ended at frame {ended:N0}, and "
                + $"{Wording.Count(stalled, "frame")} over {allowed:N0} frames later still had no whole sum.";
        }
    }

    /// <summary>Whether, without faults, every call is answered before its caller gives up.</summary>
    public static bool IsReliable(NetworkSpec network, Topology topology, RadioPlan? radio, Timing timing) =>
        topology.Delivery is null
        && network.BitRate is null
        && radio?.IsMetBy(timing) != false
        && timing.RetryAfter > 2 * network.Latency;

    /// <summary>Checks that no node still holds state for a task after all tasks have ended.</summary>
    public static IEnumerable<string> StateLeftIn(Region region, Layout layout)
    {
        var holders = region
            .Devices.Where(device => device.Node.Counters.OpenTasks > 0)
            .Select(device => layout.Ids[device.Node.Address])
            .ToList();
        if (holders.Count > 0)
            yield return $"After every task had ended, state was left in {Wording.List(holders)}.";
    }

    private static bool IsWrong(NetworkPolicy policy, SensorSuite sensors, TaskLog log, FrameResult frame)
    {
        var corrupters = policy.Scheme.Masking.ErrorSources(frame.Contributors.Count, log.Members.Count);
        return frame.Status switch
        {
            FrameStatus.Undecodable or FrameStatus.Miscorrected => !(corrupters > policy.Code.Limit),
            FrameStatus.Overflowed => sensors is not AudioSuite,
            _ => false,
        };
    }

    private static bool HasPredictableMembers(NetworkPolicy policy, PlannedTask task) =>
        policy.Scheme.Masking.AdmitsWholeRadius
        || task.Group is not null
        || task.Spec is { Radius: null, Room: null, Members: null };
}
