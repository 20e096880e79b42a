using Earshot.Emulation.Results;
using Earshot.Inputs.Text;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Runs;

/// <summary>A town and its groups, in the words that page and console share.</summary>
internal static class TownPhrases
{
    public const string Combined = "The groups’ results are combined outside the sensor network.";

    /// <summary>A clause for the page's headline.</summary>
    public static string Headline(TownView view)
    {
        var town = view.Town;
        var subject = $"in {Wording.Count(town.Groups, "group")}, “{RunPhrases.Label(town.Name)}”";
        if (town.Coverage is not { } coverage)
            return $"{subject} has no frame that every group finished";
        var nodes = Wording.Count(view.Run.Nodes, "node");
        var wrong = WrongSums(view) is > 0 and var count ? $", but with {Wording.Count(count, "wrong sum")}" : "";
        return coverage == 1
            ? $"{subject} covered all {nodes} in every frame{wrong}"
            : $"{subject} covered {Percent(coverage)} of {nodes} on average{wrong}";
    }

    /// <summary>How many groups there are, and how many nodes they hold.</summary>
    public static string Plan(TownView view)
    {
        var (town, nodes) = (view.Town, Wording.Count(view.Run.Nodes, "node"));
        var hold = town.Groups == 1 ? "1 group holds" : $"{town.Groups:N0} groups hold";
        return town.Unplaced.Count == 0
            ? $"{hold} all {nodes}."
            : $"{hold} {town.Placed:N0} of {nodes}, and {town.Unplaced.Count:N0} could not be placed.";
    }

    /// <summary>The coverage, the complete frames and any wrong sums.</summary>
    public static string Outcome(TownView view)
    {
        var town = view.Town;
        if (town.Coverage is not { } coverage)
            return "No frame was finished by every group.";
        var wrong =
            WrongSums(view) is > 0 and var count
                ? $" That coverage includes {Wording.Count(count, "wrong sum")}, which no query node can tell."
                : "";
        return $"The sums cover {Percent(coverage)} of the nodes on average, and every "
            + $"{(town.Unplaced.Count > 0 ? "placed " : "")}node in {town.FramesWithAllPlaced:N0} of "
            + $"{Wording.Count(town.Frames, "frame")}.{wrong}";
    }

    /// <summary>The takeovers, and the age of a reading where it is known.</summary>
    public static string TakeoversAndAge(TownResult town) =>
        town.Takeovers switch
        {
            0 => "No standby took over.",
            1 => "A standby took over once.",
            _ => $"Standbys took over {town.Takeovers:N0} times.",
        }
        + (
            town.ReadingAgeMs is { } age
                ? $" In the slowest group, a frame’s first reading is {TaskPhrases.Duration(age)} old when its sum "
                    + "arrives."
                : ""
        );

    /// <summary>What went wrong in a group.</summary>
    public static string Trouble(GroupView group, GradeNames grades)
    {
        var task = group.Task;
        var absent = RunPhrases.Ids(task.Absences.SelectMany(absence => absence.Nodes).Distinct());
        string?[] parts =
        [
            group.MissedFrames > 0 ? grades.Describe(task.Frames) : null,
            group.PartialFrames > 0
                ? $"{Wording.Count(group.PartialFrames, "frame")} incomplete{(absent == "" ? "" : $" ({absent})")}"
                : null,
            Takeovers(task),
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    /// <summary>Who took over in a group, and when. Null if nobody did.</summary>
    public static string? Takeovers(TaskResult group) =>
        group.Takeovers is [var first, ..]
            ? $"{RunPhrases.Label(first.Node)} took over at frame {first.Frame:N0}"
                + Wording.MoreLikeIt(group.Takeovers.Count)
            : null;

    /// <summary>Formats a share so that rounding never shows it as all or nothing.</summary>
    public static string Percent(double share) =>
        share switch
        {
            > 0.999 and < 1 => ">99.9%",
            > 0 and < 0.001 => "<0.1%",
            _ => $"{share:0.#%}",
        };

    private static long WrongSums(TownView view) =>
        view.Tasks.Sum(task => (long)task.Frames.Miscorrected + task.Frames.Overflowed);
}
