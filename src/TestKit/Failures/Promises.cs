using Earshot.Emulation.Results;
using Earshot.Inputs.Text;

namespace Earshot.TestKit;

/// <summary>
/// Holds a finished run against Earshot's promises, and gives a sentence for each that it broke. A promise that the run
/// did not put to the test counts as broken, so that no assertion passes for want of evidence.
/// </summary>
internal static class Promises
{
    public static IEnumerable<string> WrongSums(RunResult result)
    {
        foreach (var task in result.Tasks)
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
        }

        if (result.Tasks.All(task => task.Frames is { Decoded: 0, Miscorrected: 0, Overflowed: 0 }))
            yield return "No frame gave a sum, so there is none to check.";
    }

    public static IEnumerable<string> BreachesOfTheLeakClaim(RunResult result) =>
        result switch
        {
            { MinGroup: null } =>
            [
                $"The {Wording.Name(result.Profile)} profile makes no leak claim. Use one that does, such as sealed.",
            ],
            { Leak: null } => ["No node was compromised, so the leak claim was not put to the test."],
            { Leak.ClaimHolds: true } => [],
            { Leak.ClaimHolds: false } => result.Leak.Breaches,
            _ => ["The leak check was only partial, so it cannot confirm the claim."],
        };
}
