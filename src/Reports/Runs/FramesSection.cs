using Earshot.Emulation.Results;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Runs;

/// <summary>How each frame was graded, and who was missing from it.</summary>
internal static class FramesSection
{
    public static void AddTo(Page page, RunResult result, SchemePhrases phrases, ShownTasks shown)
    {
        AddGrades(page, result, phrases, shown.Listed);
        AddAbsences(page, shown.Detailed);
    }

    private static void AddGrades(Page page, RunResult result, SchemePhrases phrases, List<TaskResult> listed)
    {
        page.Section(phrases.HasCode ? "Wrong symbols" : "Right and wrong frames").Paragraph(phrases.Errors);

        // With no code, a plot of frames that are all right would be a row of zeros.
        if (phrases.HasCode || result.Tasks.Any(task => task.Frames.Decoded < task.Frames.Total))
            page.Slot("wrong");
        var (names, grades) = (phrases.Grades, Enum.GetValues<FrameStatus>().Where(CanOccur).ToList());
        page.TableOf(
            ["Task", "Query node", "Members", .. grades.Select(names.Heading)],
            listed,
            task =>
                [
                    RunPhrases.Label(task.Name),
                    RunPhrases.Label(task.Query),
                    $"{task.Members.Count:N0}",
                    .. grades.Select(grade => $"{GradeNames.Count(task.Frames, grade):N0}"),
                ],
            $"Frames by grade. A {names.Of(FrameStatus.Miscorrected)} or overflowed frame gives a "
                + (
                    phrases.HasCode
                        ? "wrong result that the query node cannot tell from a right one."
                        : "result that the query node cannot tell from a right one. "
                            + "The result files call a right frame decoded, and a wrong one miscorrected."
                )
        );

        bool CanOccur(FrameStatus grade) =>
            grade switch
            {
                FrameStatus.Undecodable => phrases.HasCode || result.Tasks.Any(task => task.Frames.Undecodable > 0),
                FrameStatus.Withheld => result.MinGroup is not null,
                _ => true,
            };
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
