using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Radio;

namespace Earshot.Emulation.Checking;

/// <summary>
/// What the scheme promises among honest nodes. Each broken promise is a sentence, and makes the run invalid.
/// </summary>
internal static class Guarantees
{
    public static IEnumerable<string> WrongSumsIn(Deployment deployment, TaskLog log)
    {
        var name = log.Task.Name;
        var wrong = log.Frames.Index().Where(frame => IsWrong(deployment, log, frame.Item)).ToList();
        if (wrong.Count > 0)
        {
            yield return $"{name}: {Wording.Count(wrong.Count, "frame")} within the limit gave no right sum; the "
                + $"first is frame {wrong[0].Index}, {wrong[0].Item.Status.ToString().ToLowerInvariant()}.";
        }
    }

    /// <summary>
    /// For a run with no faults under the virtual clock, which must form the right tree and lose nothing.
    /// </summary>
    public static IEnumerable<string> LossesWithoutCauseIn(Deployment deployment, TaskLog log)
    {
        var name = log.Task.Name;
        if (!NothingCanGoWrong(deployment, log.Task) || log.LastTree.Length == 0)
            yield break;
        if (
            !log
                .LastTree.Select(entry => (entry.Rank, Math.Max(entry.Parent, -1)))
                .SequenceEqual(log.Task.Expected.Select(entry => (entry.Rank, entry.Parent)))
        )
        {
            yield return $"{name}: with no faults, "
                + $"the tree is not the one that the rule for members and parents gives.";
        }

        if (log.Count(FrameStatus.Lost) > 0 && !(log.Members.Count > deployment.Policy.Rosters?.MostMembers))
            yield return $"{name}: with no faults, {Wording.Count(log.Count(FrameStatus.Lost), "frame")} went missing.";
    }

    public static IEnumerable<string> StateLeftIn(Region region, Layout layout)
    {
        var holders = region
            .Devices.Where(device => device.Node.Counters.OpenTasks > 0)
            .Select(device => layout.Ids[device.Node.Address])
            .ToList();
        if (holders.Count > 0)
            yield return $"After every task had ended, state was left in {Wording.List(holders)}.";
    }

    private static bool IsWrong(Deployment deployment, TaskLog log, FrameResult frame)
    {
        var corrupters = deployment.Policy.Scheme.Masking.ErrorSources(frame.Contributors.Count, log.Members.Count);
        return frame.Status switch
        {
            FrameStatus.Undecodable or FrameStatus.Miscorrected => !(corrupters > deployment.Policy.Code.Limit),
            FrameStatus.Overflowed => deployment.Sensors is not AudioSuite,
            _ => false,
        };
    }

    private static bool NothingCanGoWrong(Deployment deployment, PlannedTask task) =>
        deployment.Topology.Delivery is null
        && deployment.Scenario.Network.BitRate is null
        && deployment.Radio?.IsMetBy(deployment.Policy.Timing) != false
        && deployment.Policy.Timing.RetryAfter > 2 * deployment.Scenario.Network.Latency
        && (
            deployment.Policy.Scheme.Masking.AdmitsWholeRadius
            || task.Spec is { Radius: null, Room: null, Members: null }
        );
}
