using System.Globalization;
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
    private const double MostOfThePower = 0.5;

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
        if (MostCompromisedInOne(tasks, scenario) is > 0 and var compromised && rules.MinGroup - compromised <= 1)
        {
            yield return $"With {Wording.Count(compromised, "compromised member")}, a min_group of {rules.MinGroup} "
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

            foreach (var notice in OfWithheldSums(task, rules.MinGroup, sensors))
                yield return $"{task.Name}: {notice}";
            if (task.Evictions.Count > 0 && scenario.Compromised.Count == 0)
            {
                var evicted = Wording.List(task.Evictions.Select(spell => spell.Node).Distinct());
                yield return $"{task.Name}: faults got {evicted} evicted, although no node is compromised. "
                    + "Sums lack a node for as long as it is evicted.";
            }

            if (task.LargestShare > MostOfThePower)
            {
                yield return string.Create(
                    CultureInfo.InvariantCulture,
                    $"{task.Name}: {task.LargestShareNode} adds {100 * task.LargestShare:0.#}% of the members' power, "
                ) + "so the others hide little of its sound. min_group counts members, and does not prevent that.";
            }
        }
    }

    private static int MostCompromisedInOne(IEnumerable<TaskResult> tasks, Scenario scenario) =>
        tasks.Max(task => scenario.Compromised.Count(node => task.Members.Contains(node.Node)));

    /// <summary>
    /// A frame with no contributors was withheld for its roster, and a row of any other for its readings.
    /// </summary>
    private static IEnumerable<string> OfWithheldSums(TaskResult task, int minGroup, SensorSuite sensors)
    {
        var perFrame = sensors.Spec.Table?.RowsPerFrame ?? 1;
        var frames = task.FrameLog.Count(frame => frame is { Status: FrameStatus.Withheld, Contributors.Count: 0 });
        var rows = task
            .Rows.Where(
                (row, i) => row.Status == FrameStatus.Withheld && task.FrameLog[i / perFrame].Contributors.Count > 0
            )
            .Count();
        if (frames > 0)
        {
            var members = sensors is AudioSuite ? "members with a working microphone" : "members";
            yield return $"{Wording.Count(frames, "frame")} withheld, because the tree held fewer {members} "
                + $"than min_group, which is {minGroup}.";
        }

        if (rows > 0)
        {
            yield return $"{Wording.Count(rows, "row")} withheld, for fewer readings "
                + $"than min_group, which is {minGroup}.";
        }
    }
}
