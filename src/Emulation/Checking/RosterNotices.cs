using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Tells the user which sums were withheld under the rules for rosters, and warns of settings under which those rules
/// protect less than one would expect.
/// </summary>
internal static class RosterNotices
{
    public static IEnumerable<string> For(
        Scenario scenario,
        NetworkPolicy policy,
        Layout layout,
        SensorSuite sensors,
        IEnumerable<TaskResult> tasks
    )
    {
        if (policy.Rosters is not { } rules)
        {
            if (scenario.MinGroup is not null || scenario.Reach is not null)
                yield return "min_group and reach have no effect under this profile. Use profile: sealed or masked.";
            yield break;
        }

        if (!layout.HasPositions)
            yield return "The network has no positions, so nothing limits how far away a roster's members are.";
        if (scenario.Compromised.Count is > 0 and var compromised && rules.MinGroup - compromised <= 1)
        {
            yield return $"With {Wording.Count(compromised, "compromised node")}, a min_group of {rules.MinGroup} "
                + $"allows a sum with a single honest reading. Raise it to at least {compromised + 2}.";
        }

        if (sensors is TableSuite { Tasks: [{ Format: FixedPointFormat { Digits.Count: > 1 } split }, ..] })
        {
            yield return $"No prime holds a sum in one symbol, so each reading is split into {split.Digits.Count} "
                + "digits, and the query node learns each digit's sum. Use a coarser resolution, or min and max.";
        }

        foreach (var task in tasks)
        {
            if (task.Members.Count > rules.MostMembers)
            {
                yield return $"{task.Name}: no node contributes to a roster of more than {rules.MostMembers:N0}, "
                    + $"and the task has {task.Members.Count:N0} members. Use a smaller task, or raise the limit.";
            }

            var (withheld, unit) =
                task.Rows.Count > 0
                    ? (task.Rows.Count(row => row.Status == FrameStatus.Withheld), "row")
                    : (task.Frames.Withheld, "frame");
            if (withheld > 0)
            {
                yield return $"{task.Name}: {Wording.Count(withheld, unit)} withheld, for fewer readings than "
                    + $"min_group, which is {rules.MinGroup}.";
            }
        }
    }
}
