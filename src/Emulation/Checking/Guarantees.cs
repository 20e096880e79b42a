using Earshot.Emulation.Medium;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;

namespace Earshot.Emulation.Checking;

/// <summary>What the scheme promises among honest nodes. Each broken promise is a sentence, and makes the run invalid.</summary>
internal static class Guarantees
{
    public static IEnumerable<string> BrokenBy(Site site, TaskLog log, Clock clock)
    {
        if (site.Scenario.Compromised.Count > 0)
            yield break;

        var name = log.Task.Name;
        var wrong = log.Frames.Index().Where(frame => IsWrong(site, log, frame.Item)).ToList();
        if (wrong.Count > 0)
            yield return $"{name}: {Words.Count(wrong.Count, "frame")} within the limit gave no right sum; the first is frame {wrong[0].Index}, {wrong[0].Item.Status.ToString().ToLowerInvariant()}.";

        if (clock != Clock.Virtual || !NothingCanGoWrong(site, log.Task) || log.LastTree.Length == 0)
            yield break;
        if (!log.LastTree.Select(seat => (seat.Rank, Math.Max(seat.Parent, -1))).SequenceEqual(log.Task.Expected.Select(seat => (seat.Rank, seat.Parent))))
            yield return $"{name}: with no faults, the tree is not the one that the rule for members and parents gives.";
        if (log.Count(FrameStatus.Lost) > 0)
            yield return $"{name}: with no faults, {Words.Count(log.Count(FrameStatus.Lost), "frame")} went missing.";
    }

    public static IEnumerable<string> StateLeftIn(Region region, Layout layout)
    {
        var holders = region.Stations.Where(station => station.Node.Ledger.OpenTasks > 0).Select(station => layout.Ids[station.Node.Address]).ToList();
        if (holders.Count > 0)
            yield return $"After every task had ended, state was left in {Words.List(holders)}.";
    }

    private static bool IsWrong(Site site, TaskLog log, FrameResult frame)
    {
        // A hardened node that keeps its readings back still adds its errors.
        var corrupters = site.Policy.Hardening is null ? frame.Contributors.Count : log.Members.Count;
        return frame.Status switch
        {
            FrameStatus.Undecodable or FrameStatus.Miscorrected => corrupters <= site.Policy.Code.Limit(site.Policy.Lambda),
            FrameStatus.Overflowed => site.Sensors is not AudioSuite,
            _ => false,
        };
    }

    /// <summary>A hardened task within a radius can lose members to the rule of whole neighbourhoods.</summary>
    private static bool NothingCanGoWrong(Site site, PlannedTask task) =>
        site.Faults.Count == 0
        && site.Topology.Delivery is null
        && site.Scenario.Network.BitRate is null
        && site.Policy.Timing.RetryAfter > 2 * site.Scenario.Network.Latency
        && (site.Scenario.Profile == Profile.Paper || task.Spec.Radius is null);
}
