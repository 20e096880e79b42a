using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Inputs.Text;

namespace Earshot.TestKit;

/// <summary>
/// Holds a finished run against Earshot's promises, and gives a sentence for each that it broke. A promise that the run
/// did not put to the test counts as broken, so that no assertion passes for want of evidence.
/// </summary>
internal static class Promises
{
    /// <param name="plans">The tasks as they would be with no faults.</param>
    public static IEnumerable<string> WrongSums(RunResult result, IReadOnlyList<PlannedTask> plans)
    {
        // A task past the limit is meant to give no sum, so a sum is required of it only if every task is past the
        // limit.
        var allPastTheLimit = result.Tasks.All(IsPastTheLimit);
        foreach (var (task, plan) in result.Tasks.Zip(plans))
        {
            var wrong = task
                .FrameLog.Index()
                .Where(frame => frame.Item.Status is FrameStatus.Miscorrected or FrameStatus.Overflowed)
                .ToList();
            if (wrong.Count > 0)
            {
                yield return $"{task.Name}: the query node took a wrong sum for the right one in "
                    + $"{Wording.Count(wrong.Count, "frame")}; the first is frame {wrong[0].Index}.";
            }
            else if (!HasASum(task, Math.Min(2, plan.Expected.Length)) && (allPastTheLimit || !IsPastTheLimit(task)))
            {
                yield return $"{task.Name}: no frame gave a sum with another node's readings, "
                    + "so there is none to check.";
            }
        }
    }

    public static IEnumerable<string> BreachesOfTheLeakClaim(RunResult result, bool attackersTookPart) =>
        result switch
        {
            { MinGroup: null } =>
            [
                $"The {Wording.Name(result.Profile)} profile makes no leak claim. Use one that does, such as sealed.",
            ],
            { Leak: null } => ["No node was compromised, so the leak claim was not put to the test."],
            { Leak.ClaimHolds: true } when !attackersTookPart =>
            [
                "No compromised node took part in a sum, so the leak claim was not put to the test.",
            ],
            { Leak.ClaimHolds: true } => [],
            { Leak.ClaimHolds: false } => [result.Leak.Breaches],
            _ => ["The leak check was only partial, so it cannot confirm the claim."],
        };

    private static bool IsPastTheLimit(TaskResult task) => task.Members.Count > task.Limit;

    private static bool HasASum(TaskResult task, int fewestNodes) =>
        task.FrameLog.Any(frame => frame.Status == FrameStatus.Decoded && frame.Contributors.Count >= fewestNodes);
}
