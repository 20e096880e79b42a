using Earshot.Emulation.Results;
using Earshot.Node.Formats;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Runs;

/// <summary>How each frame was graded, and who was missing from it.</summary>
internal static class FramesSection
{
    public static void AddTo(Page page, RunResult result, WordCode code, List<TaskResult> detailed)
    {
        AddGrades(page, result, code);
        AddAbsences(page, detailed);
    }

    private static void AddGrades(Page page, RunResult result, WordCode code)
    {
        var lambda = code.Lambda;
        var cause =
            lambda == 0
                ? "No node adds errors, so the sum is unprotected."
                : $"Each honest node overwrites {lambda} of its word's {code.N} symbols, "
                    + $"and the errors add up along the tree.";
        page.Section("Wrong symbols")
            .Paragraph(
                $"{cause} The code corrects up to t = {code.T}; a word with more cannot be decoded to the true sum."
            )
            .Slot("wrong");
        string[] withheld = result.MinGroup is null ? [] : ["Withheld"];
        page.TableOf(
            [
                "Task",
                "Query node",
                "Members",
                "Decoded",
                "Undecodable",
                "Miscorrected",
                "Overflowed",
                "Lost",
                .. withheld,
            ],
            result.Tasks,
            task =>
                [
                    RunPhrases.Label(task.Name),
                    RunPhrases.Label(task.Query),
                    $"{task.Members.Count:N0}",
                    $"{task.Frames.Decoded:N0}",
                    $"{task.Frames.Undecodable:N0}",
                    $"{task.Frames.Miscorrected:N0}",
                    $"{task.Frames.Overflowed:N0}",
                    $"{task.Frames.Lost:N0}",
                    .. withheld.Select(_ => $"{task.Frames.Withheld:N0}"),
                ],
            "Frames by grade. A miscorrected or overflowed frame gives a "
                + "wrong result that the query node cannot tell from a right one."
        );
    }

    private static void AddAbsences(Page page, List<TaskResult> detailed)
    {
        if (!detailed.Exists(task => task.Absences.Count > 0))
            return;
        page.Section("Who is in the sum")
            .Paragraph("Some frames arrived without every member. The query node knows who is missing.")
            .Slot("present");
        var absences = detailed
            .SelectMany(task => task.Absences.Select(absence => new { task.Name, Absence = absence }))
            .ToList();
        page.TableOf(["Task", "Missing", "First frame", "Last frame"], absences, gap =>
            [
                RunPhrases.Label(gap.Name),
                RunPhrases.Ids(gap.Absence.Nodes),
                $"{gap.Absence.Frame:N0}",
                $"{gap.Absence.UntilFrame - 1:N0}",
            ]
        );
    }
}
